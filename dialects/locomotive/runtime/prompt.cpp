#include "dialects/locomotive/runtime/prompt.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"
#include "dialects/locomotive/text/lister.hpp"

namespace polybasic::locomotive {

const Op* Prompt::show() {
    if (firmware_.text.selected() != 0) firmware_.jumps.call(Entry::TxtStrSelect);
    mode_ = Mode::Ready;
    return vm_.returnToPrompt();
}

const Op* Prompt::breakProgram(const std::optional<Place>& continuePlace) {
    console_.speaker = Speaker::System;
    printMessage("Break", vm_.line());
    if (vm_.line() != Place::direct) {
        state_.errors.continuePlace = continuePlace;
        firmware_.jumps.call(Entry::SoundHold);
    }
    return show();
}

const Op* Prompt::editLine(int number) {
    if (vm_.code.findLine(number) == nullptr) fail(Error::NoSuchLine);
    mode_ = Mode::Edit;
    offeredLine_ = low16(number);
    return vm_.returnToPrompt();
}

const Op* Prompt::startNumbering(u16 first, u16 step) {
    mode_ = Mode::Numbering;
    offeredLine_ = first;
    numberingStep_ = step;
    return vm_.returnToPrompt();
}

void Prompt::startFreshLine() {
    program_.abandonStatement();
    firmware_.jumps.call(Entry::TxtSetGraphic);
    if (version_ == Version::Basic11) firmware_.jumps.call(Entry::TxtSetBack);
    firmware_.jumps.call(Entry::TxtVduEnable);
    if (console_.column() != 1) console_.newLine();
}

void Prompt::printMessage(std::string_view message, i32 line) {
    startFreshLine();
    console_.print(line == Place::direct ? std::string(message) : fmt::format("{} in {}", message, line));
}

void Prompt::showReady() {
    if (version_ == Version::Basic10 && vm_.ram[basic_variable::readyHook] != opcode::Return)
        machineCode_.callHook(basic_variable::readyHook);
    startFreshLine();
    if (state_.programProtected) program_.wipeMemory();
    mode_ = Mode::Plain;
    if (state_.errors.number == low8(Error::Syntax)) {
        state_.errors.number = 0;
        if (state_.errors.line != Place::direct) {
            editLine(state_.errors.line);
            mode_ = Mode::Mend;
            return;
        }
    }
    console_.print("Ready\r\n");
}

void Prompt::beginTyping() {
    console_.speaker = Speaker::System;
    if (mode_ == Mode::Ready) showReady();
    // A patched entry has taken over, and has to end first.
    if (firmware_.detours.stalled()) return;
    events_.armBreak(false);
    machineCode_.updateVariables();
    if (mode_ == Mode::Plain) return console_.beginLine();

    const std::string number = std::to_string(offeredLine_);
    const std::vector<ProgramLine> lines = linesOf(program_.text());
    const auto found = std::ranges::find(lines, offeredLine_, &ProgramLine::number);
    if (version_ == Version::Basic10 && mode_ == Mode::Numbering) {
        console_.print(number + (found != lines.end() ? '*' : ' '));
        return console_.beginLine();
    }
    console_.beginLine(found != lines.end() ? listLine(*found, program_.text(), version_) : number + ' ',
                       version_ == Version::Basic10 ? 0 : number.size() + 1);
}

void Prompt::readCommand() {
    if (!console_.editing()) beginTyping();
    if (!console_.editing()) return;
    const LineEditor::Outcome outcome = console_.editLine(Waiting::Command);
    if (outcome == LineEditor::Outcome::Editing) {
        vm_.waitForEvent(nullptr);
        return;
    }
    if (outcome == LineEditor::Outcome::Entered || mode_ != Mode::Plain) console_.newLine();
    if (outcome == LineEditor::Outcome::Entered) return takeLine(console_.editor.text());
    if (mode_ != Mode::Plain) mode_ = Mode::Ready;
}

void Prompt::takeLine(std::string text) {
    const Mode answered = std::exchange(mode_, Mode::Plain);
    const bool numbering = answered == Mode::Numbering;
    const bool empty = trimmed(text).empty();
    if (numbering && version_ == Version::Basic10) text = fmt::format("{} {}", offeredLine_, text);
    vm_.ram.write(firmware_.hardware.of(basic_variable::editBuffer),
                  asBytes({text.c_str(), std::min(text.size(), longestTypedLine) + 1}));
    const TokenisedLine typed = program_.tokenise(text);
    if (numbering && typed.number) {
        const bool skipped = typed.isBlank() && (empty || vm_.code.findLine(*typed.number) == nullptr);
        if (!skipped) program_.storeLine(typed);
        if (offeredLine_ + numberingStep_ <= 0xFFFF)
            startNumbering(low16(offeredLine_ + numberingStep_), numberingStep_);
        return;
    }
    if (empty || program_.storeLine(typed)) return;
    vm_.ram.write(directBuffer, typed.tokens);
    vm_.ram.fill(directBuffer + low16(typed.tokens.size()), 3, 0);
    vm_.code.forget(0, programStart - 1);
    if (quirks_.has(Bug::StackStaysFull)) vm_.code.unbindVariables();
    console_.speaker = Speaker::Program;
    state_.ignoresBreak = false;
    events_.armBreak(true);
    if (answered == Mode::Mend && version_ == Version::Basic10) mode_ = answered;
    vm_.jumpTo({directBuffer});
}

}  // namespace polybasic::locomotive
