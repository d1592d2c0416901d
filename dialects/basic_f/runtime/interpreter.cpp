#include "dialects/basic_f/runtime/interpreter.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/archive.hpp"
#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/firmware/monitor.hpp"
#include "dialects/basic_f/memory/loop_stack.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {

Interpreter::Interpreter(Board& machine, bool fixBugs)
    : Vm(machine, monitor::callReturn),
      board(machine),
      quirks(quirkTable(), fixBugs),
      workspace(machine),
      display{workspace, machine.need<Tms9918>("a TMS9918"), clock},
      program(workspace, quirks),
      variables(workspace),
      work(workspace),
      frames(machine, workspace),
      console(display, {.printed =
                            [this](u8 printed) {
                                if (speaker_) reportPrinted(printed, *speaker_);
                            },
                        .ringBell = [this] { frames.ringBell(); }}),
      sprites(display),
      editor(*this, workspace, console, frames),
      channels(machine, display, console, [this](std::string_view text) { say(text); }) {
    trapFirmware(0, at::ramStart - 1);
}

void Interpreter::boot() {
    editor.abandon();
    Vm::boot();
    state = {};

    monitor::setUp(*this);
    layOutMemory(workspace);
    frames.boot();
    console.boot();
    channels.boot();
    newProgram(*this);
}

const Op* Interpreter::restart() {
    board.clearRam();
    board.reset();
    boot();
    return nullptr;
}

void Interpreter::loadProgram(ByteView bytes) {
    workspace.loadProgram(bytes);
    programEdited(*this);
}

std::vector<std::string> Interpreter::screenText() const { return basic_f::screenText(display.video, workspace); }

void Interpreter::say(std::string_view text, Speaker speaker) {
    const std::optional<Speaker> before = std::exchange(speaker_, speaker);
    charge(cost::channelWrite);
    console.write(text);
    speaker_ = before;
}

std::optional<std::string> Interpreter::readLine(Waiting kind) {
    if (!editor.reading()) channels.saveDiskFiles();
    speaker_.reset();
    std::optional<std::string> typed = editor.read(kind);
    speaker_ = Speaker::Program;
    scheduleWaking();
    return typed;
}

DefaultTypes Interpreter::defaultTypes() const {
    const auto typeAt = [this](u16 address) { return static_cast<ValueType>(std::min(ram[address] & 6, 4)); };
    return {typeAt(at::numberType), typeAt(at::nameType)};
}

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    charge(firstPass.timeAt(place));
    Compiler(builder, place, workspace, quirks).compile();
}

void Interpreter::pressBreak() {
    constexpr double patienceSeconds = 0.5;
    if (statement() == nullptr) return;
    state.stopAsked = true;
    state.abortTime = std::min(state.abortTime, clock.now + clock.cyclesIn(patienceSeconds));
}

void Interpreter::serveTime() {
    frames.catchUp();
    monitor::serveInterrupts(*this);
    const KeyScanner::Reset reset = std::exchange(frames.resetPressed, KeyScanner::Reset::No);
    if (reset == KeyScanner::Reset::WithControl) {
        state.stopAsked = true;
        state.numbersLines = false;
    }
    if (reset == KeyScanner::Reset::WithShift || clock.now >= state.abortTime) abort();
    scheduleWaking();
}

void Interpreter::scheduleWaking() {
    wakeAt(
        std::min({frames.nextWork(), editor.reading() ? frames.timeOf(editor.nextFrame()) : never, state.abortTime}));
}

/// SHIFT+RESET: the program stays, and everything else goes.
void Interpreter::abort() {
    editor.abandon();
    leaveMachineCode();
    frames.silence();
    recheckMemory();
    clearForRun(*this);
    state.tracing = state.stepping = state.numbersLines = false;
    showPrompt(*this);
}

bool Interpreter::beforeStatement() {
    code.freeForgottenOps();
    if (state.tracing || state.stepping) clock.demandAttention();
    if (std::exchange(state.justContinued, false)) return false;
    const Place place = statement()->place;
    if (place.kind > ProgramEnd && !state.stopAsked) return false;
    const bool beginsLine = place.kind == WholeStatement && place.line != Place::direct &&
                            ram[place.address - 1U] == low8(Token::EndOfLine);
    if (beginsLine && state.tracing && !state.stopAsked)
        say(fmt::format("[{}]", static_cast<i16>(place.line)), Speaker::Program);
    if (state.stopAsked || (beginsLine && state.stepping)) {
        stopProgram(*this, place);
        return true;
    }
    return callHandler();
}

bool Interpreter::callHandler() {
    const bool forError = state.errorDue && state.traps.errors;
    const RunState::Level level = forError ? RunState::ErrorLevel : RunState::EventLevel;
    if ((!forError && !(frames.eventDue && state.traps.events)) || state.level <= level) return false;
    (forError ? state.errorDue : frames.eventDue) = false;
    scheduleWaking();
    const std::optional<Place>& handler = forError ? state.errorHandler : state.eventHandler;
    if (!handler) return false;
    if (forError) state.traps.errors = false;
    const u8 interrupted = std::exchange(state.level, level);
    basic::ControlOps<Interpreter>::pushCall(*this, statement()).tag = HandlerCall + interrupted;
    charge(cost::callHandler);
    jumpTo(*handler);
    return true;
}

u16 Interpreter::lineToBlame() const {
    return state.blamedLine.value_or(statement() != nullptr ? lineNumberOf(line()) : workspace.word(at::lineNumber));
}

BasicError Interpreter::describeError(int errorCode) const { return errorReport(errorCode, lineToBlame()); }

void Interpreter::handleError(int errorCode) {
    speaker_ = Speaker::Program;
    editor.abandon();
    const BasicError error = describeError(errorCode);
    const u16 blamed = lineToBlame();
    ram[at::errorCode] = low8(errorCode);
    workspace.setWord(at::errorLine, blamed);
    workspace.setWord(at::errorLabel, workspace.word(at::lastLabel));
    state.blamedLine.reset();
    state.usesBuffer = false;
    if (state.traps.errors && statement() != nullptr) {
        state.errorDue = true;
        const std::optional<StoredStatement> culprit = program.statementAt(statement()->place.address);
        jumpTo(program.after(statement()->place));
        // The firmware has not yet skipped the ELSE part, so TRACE and STEP do not see the next line first.
        if (culprit && culprit->endMark() == Token::Else) callHandler();
        return;
    }
    closeFiles(*this);
    say(blamed > lastLineNumber ? fmt::format("Err {}", errorCode) : fmt::format("Err {} in {}", errorCode, blamed));
    reportError(error);
    showPrompt(*this);
    workspace.setWord(at::lineNumber, blamed);
}

void Interpreter::handleFault() {
    // The code that went astray may be an interrupt's handler, which must not be called again.
    if (interrupts.interruptsBasic()) monitor::setUp(*this);
    closeFiles(*this);
    showPrompt(*this);
}

void Interpreter::servePrompt() { takeCommands(*this); }

basic::FirmwareCall Interpreter::serveFirmware(u16 address) { return monitor::serve(*this, address); }

int Interpreter::statementIndex(const Place& place) {
    const std::optional<StoredStatement> stored = program.statementAt(place.address);
    return stored ? placeBefore(workspace, low16(stored->end)).value_or(StatementPlace()).index : 0;
}

std::string Interpreter::describeLoop(const basic::Frame& frame) const {
    return basic_f::describeLoop(workspace, frame.variable, numberText(frame.limit), numberText(frame.step));
}

void Interpreter::serializeDialect(Archive& archive) {
    const unsigned version = archive.version(3);
    archive(state, work, frames, editor, channels);
    if (version < 2) {
        frames.followsClock = true;
        interrupts.reset();
        monitor::setUpVariables(workspace);
    } else {
        archive(frames.followsClock, interrupts);
    }
    version < 3 ? firstPass.passAll() : archive(firstPass);
    speaker_ = Speaker::Program;
}

}  // namespace polybasic::basic_f
