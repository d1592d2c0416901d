// The part of the interpreter that takes commands and lines, and starts and stops programs.

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

std::string inLine(i32 line) { return line == Place::direct ? "" : fmt::format(" in {}", line); }

}  // namespace

void Interpreter::resetRun() {
    errors.handler = errors.continuation = breakHandler = std::nullopt;
    errors.inHandler = false;
    console.sound.reset();
    console.keys.breakRequested = false;
    events.reset();
    control.clear();
    workspace.forgetFunctions();
    data = {programStart - 1, 0};
}

void Interpreter::clearVariables() {
    workspace.clearVariables();
    files.abandon();
    degrees = false;
    resetRun();
}

void Interpreter::clearProgram() {
    tracing = programProtected = false;
    streams.zone = Streams::usualZone;
    workspace.clearAll(workspace.himem());
    programChanged();
    resetRun();
}

void Interpreter::wipeMemory() {
    ram.fill(directBuffer, std::max(workspace.himem(), directBuffer) - directBuffer + 1, 0);
    clearProgram();
    clearVariables();
}

void Interpreter::replaceProgram(ByteView program) {
    workspace.setProgram(program);
    programChanged();
    resetRun();
}

TokenisedLine Interpreter::tokenise(std::string_view text) {
    TokenisedLine typed = tokeniseLine(text, version);
    for (int count = 0; count < typed.overflows; ++count) recover(real40::overflowed);
    if (typed.tooLong()) fail(Error::LineTooLong);
    return typed;
}

bool Interpreter::storeLine(const TokenisedLine& typed) {
    if (!typed.number) return false;
    const ByteView old = workspace.program();
    const std::size_t index = code.firstLineFrom(*typed.number);
    const auto offsetOf = [&](std::size_t place) {
        return place < code.lines().size()
                   ? std::min<std::size_t>(code.lines()[place].address - programStart, old.size())
                   : endOfLines(old);
    };
    const bool exists = code.findLine(*typed.number) != nullptr;
    if (typed.isBlank() && !exists) fail(Error::NoSuchLine);
    Bytes program(old.begin(), old.begin() + offsetOf(index));
    if (!typed.isBlank()) std::ranges::copy(typed.stored(), std::back_inserter(program));
    program.insert(program.end(), old.begin() + offsetOf(index + (exists ? 1 : 0)), old.end());
    replaceProgram(program);
    return true;
}

const Op* Interpreter::startAt(const Place& place) {
    if (version == Version::Basic11) {
        console.screen.inkMode = Screen::InkMode::Replace;
        console.graphics.resetStyle();
    }
    abandonExpression();
    return jumpTo(place);
}

const Op* Interpreter::finishCommand() {
    prompt_ = Prompt::Ready;
    return returnToPrompt();
}

void Interpreter::startFreshLine() {
    abandonExpression();
    TextWindows::Window& window = console.text.window();
    window.atGraphicsCursor = false;
    if (version == Version::Basic11) window.transparent = false;
    console.setMuted(false);
    if (console.column() != 1) console.newLine();
}

const Op* Interpreter::breakOff(const std::optional<Place>& continuation) {
    console.speaker = Speaker::System;
    startFreshLine();
    console.print("Break" + inLine(line()));
    if (line() != Place::direct) {
        errors.continuation = continuation;
        console.sound.suspend();
    }
    return finishCommand();
}

i32 Interpreter::lineToBlame() const {
    return errors.blamedLine.value_or(line() == Place::direct && prompt_ == Prompt::Mend ? offeredLine_ : line());
}

BasicError Interpreter::describeError(int errorCode) const {
    const i32 where = lineToBlame();
    return {errorCode, std::string(messageOf(errorCode, version)),
            where == Place::direct ? std::nullopt : std::optional(where)};
}

void Interpreter::handleError(int errorCode) {
    const Place culprit = statement() != nullptr ? wholeStatementOf(statement()->place) : Place{};
    const auto error = static_cast<Error>(errorCode);
    console.abandonInput();
    abandonExpression();
    if (error == Error::EndOfTape) {
        giveUp("the tape has ended without the file that was asked for");
        return;
    }
    if (error == Error::Interrupted) {
        breakOff(culprit);
        return;
    }
    errors.number = low8(errorCode);
    errors.statement = culprit;
    errors.line = lineToBlame();
    errors.blamedLine.reset();
    if (errors.line != Place::direct) errors.continuation = culprit;
    if (errors.line == Place::direct || !errors.handler || errors.inHandler) {
        stopOnError();
        return;
    }
    errors.inHandler = true;
    jumpTo(*errors.handler);
}

const Op* Interpreter::stopOnError() {
    errors.inHandler = false;
    console.speaker = Speaker::System;
    const std::string_view message = messageOf(errors.number, version);
    reportError({errors.number, std::string(message),
                 errors.line == Place::direct ? std::nullopt : std::optional(errors.line)});
    // The disc system has printed its own message.
    if (errors.number != low8(Error::BrokenIn) || !bit(files.discError, 7)) {
        startFreshLine();
        console.print(std::string(message) + inLine(errors.line));
    }
    if (errors.line != Place::direct) console.sound.suspend();
    return finishCommand();
}

void Interpreter::handleFault() {
    console.screen.restoreHardwareMode();
    console.abandonInput();
    console.sound.suspend();
    prompt_ = Prompt::Ready;
}

const Op* Interpreter::giveUp(std::string message) {
    stopWithFault(std::move(message));
    return nullptr;
}

const Op* Interpreter::editLine(int number) {
    if (code.findLine(number) == nullptr) fail(Error::NoSuchLine);
    prompt_ = Prompt::Edit;
    offeredLine_ = low16(number);
    return returnToPrompt();
}

const Op* Interpreter::startNumbering(u16 first, u16 step) {
    prompt_ = Prompt::Numbering;
    offeredLine_ = first;
    numberingStep_ = step;
    return returnToPrompt();
}

void Interpreter::showReady() {
    startFreshLine();
    if (programProtected) wipeMemory();
    prompt_ = Prompt::Plain;
    if (errors.number == low8(Error::Syntax)) {
        errors.number = 0;
        if (errors.line != Place::direct) {
            editLine(errors.line);
            prompt_ = Prompt::Mend;
            return;
        }
    }
    console.print("Ready\r\n");
}

void Interpreter::beginTyping() {
    console.speaker = Speaker::System;
    console.keys.breakArmed = console.keys.breakRequested = false;
    if (prompt_ == Prompt::Ready) showReady();
    if (prompt_ == Prompt::Plain) return console.beginLine();

    const std::string number = std::to_string(offeredLine_);
    const std::vector<ProgramLine> lines = linesOf(workspace.program());
    const auto found = std::ranges::find(lines, offeredLine_, &ProgramLine::number);
    if (version == Version::Basic10 && prompt_ == Prompt::Numbering) {
        console.print(number + (found != lines.end() ? '*' : ' '));
        return console.beginLine();
    }
    console.beginLine(found != lines.end() ? listLine(*found, workspace.program(), version) : number + ' ',
                      version == Version::Basic10 ? 0 : number.size() + 1);
}

void Interpreter::servePrompt() {
    if (takenOver_) return restart();
    if (!console.editing()) beginTyping();
    const LineEditor::Outcome outcome = console.editLine(Waiting::Command);
    if (outcome == LineEditor::Outcome::Editing) {
        waitForEvent(nullptr);
        return;
    }
    if (outcome == LineEditor::Outcome::Entered || prompt_ != Prompt::Plain) console.newLine();
    if (outcome == LineEditor::Outcome::Entered) return takeLine(console.editor.text());
    if (prompt_ != Prompt::Plain) prompt_ = Prompt::Ready;
}

void Interpreter::takeLine(std::string text) {
    const Prompt answered = std::exchange(prompt_, Prompt::Plain);
    const bool numbering = answered == Prompt::Numbering;
    const bool empty = trimmed(text).empty();
    if (numbering && version == Version::Basic10) text = fmt::format("{} {}", offeredLine_, text);
    const TokenisedLine typed = tokenise(text);
    if (numbering && typed.number) {
        const bool skipped = typed.isBlank() && (empty || code.findLine(*typed.number) == nullptr);
        if (!skipped) storeLine(typed);
        if (offeredLine_ + numberingStep_ <= 0xFFFF)
            startNumbering(low16(offeredLine_ + numberingStep_), numberingStep_);
        return;
    }
    if (empty || storeLine(typed)) return;
    ram.write(directBuffer, typed.tokens);
    ram.fill(directBuffer + low16(typed.tokens.size()), 3, 0);
    code.forget(0, programStart - 1);
    if (quirks.stackStaysFull) code.unbindVariables();
    console.speaker = Speaker::Program;
    ignoresBreak = false;
    armBreak();
    if (answered == Prompt::Mend && version == Version::Basic10) prompt_ = answered;
    jumpTo({directBuffer});
}

}  // namespace polybasic::locomotive
