#include "dialects/basic_f/runtime/program_control.hpp"

#include <fmt/core.h>

#include <utility>

namespace polybasic::basic_f {
namespace {

/// Room for a tokenised line, and for what EXE adds to it.
constexpr u16 statementBufferSize = 0x110;

void setTrapsAside(RunState& state) { state.stoppedTraps = std::exchange(state.traps, {}); }

void showReady(Interpreter& machine) {
    // The machine's own banner would claim that this is its firmware.
    if (!std::exchange(machine.state.greeted, true)) machine.say("polybasic BASIC-F\r");
    machine.channels.openConsole();
    machine.workspace.setFlag(at::screenFlags, Inserting | ShowsControls, false);
    if (machine.display.has(CursorOutside)) machine.console.view().moveTo({});
    machine.say("\rReady\r");
}

void offerLineNumber(Interpreter& machine) {
    RunState& state = machine.state;
    const auto number = low16(state.lastLineNumber + state.lineNumberStep);
    if (number > lastLineNumber) state.numbersLines = false;
    if (state.numbersLines) machine.say(fmt::format("{} ", number));
}

void takeLine(Interpreter& machine, std::string_view text) {
    RunState& state = machine.state;
    const TokenisedLine line =
        tokeniseLine(text, machine.defaultTypes(),
                     machine.quirks.has(Bug::LongStatement) ? LongStatements::Wrapped : LongStatements::Refused);
    machine.charge(cost::tokenising(line.lexemes.size()));
    state.lastLineNumber = accepted(line).number;
    if (line.bytes.empty()) {
        if (!std::exchange(state.numbersLines, false)) storeLine(machine, line);
    } else if (line.number != 0) {
        storeLine(machine, line);
        state.prompt = RunState::Prompt::ShowLineNumber;
    } else {
        state.stopAsked = false;
        machine.code.unbindVariables();
        placeInBuffer(machine, at::directStatements, line.bytes);
        machine.jumpTo(machine.program.placeAt(at::directStatements));
    }
}

}  // namespace

void layOutMemory(const Workspace& workspace) {
    workspace.setWord(at::ramEnd, workspace.end());
    workspace.setWord(at::lastByte, workspace.end() - 1);
    workspace.setWord(at::workArea, workspace.end() - WorkArea::smallestSize);
    workspace[workspace.word(at::workArea) - 1U] = endOfLoopStack;
    workspace.setWord(at::programStart, at::program);
    workspace[at::program - 1] = low8(Token::EndOfLine);
    workspace[at::numberType] = workspace[at::nameType] = low8(ValueType::Real);
    workspace[at::stringCapacity] = usualStringCapacity;
}

void clearVariables(Interpreter& machine) {
    machine.variables.clear();
    machine.code.unbindVariables();
    machine.control.clear();
}

void closeFiles(Interpreter& machine) {
    const std::optional<int> error = machine.channels.closeAll();
    machine.channels.openConsole();
    // The firmware drops it, but a disk file that could not be saved is too much to keep quiet about.
    if (error) machine.say(fmt::format("Err {} on closing\r", *error));
}

void forgetPlaces(Interpreter& machine) {
    machine.state.forgetProgram();
    machine.frames.eventDue = false;
    machine.workspace.setWord(at::dataPointer, machine.program.start() - 1);
}

void programEdited(Interpreter& machine) {
    machine.programChanged();
    machine.firstPass.startOver();
    machine.code.unbindVariables();
    machine.control.clear();
    forgetPlaces(machine);
    for (const u16 address : {at::errorCode, at::errorLine, at::errorLabel, at::lineNumber})
        machine.workspace.setWord(address, 0);
}

void clearForRun(Interpreter& machine) {
    constexpr u8 leftOverX = 0x73;
    machine.ram[at::stringCapacity] = usualStringCapacity;
    clearVariables(machine);
    programEdited(machine);
    closeFiles(machine);
    machine.state.usesBuffer = false;
    machine.frames.watchVideoStatus(false);
    machine.ram.fill(at::randomSeed, HexReal::size - 1, 0);
    machine.workspace.setFlag(at::screenFlags, Inserting | ShowsControls, false);
    if (!machine.display.has(TextMode)) machine.sprites.hideAll(leftOverX);
}

void newProgram(Interpreter& machine) {
    machine.program.clear();
    programEdited(machine);
    machine.state.tracing = machine.state.stepping = false;
}

const Op* startProgram(Interpreter& machine) {
    return machine.jumpTo(machine.program.placeAt(machine.program.start()));
}

const Op* showPrompt(Interpreter& machine) {
    if (machine.statement() != nullptr) machine.workspace.setWord(at::lineNumber, lineNumberOf(machine.line()));
    machine.state.prompt = RunState::Prompt::ShowReady;
    machine.state.stopAsked = false;
    machine.state.abortTime = never;
    return machine.returnToPrompt();
}

const Op* endProgram(Interpreter& machine) {
    if (machine.line() != Place::direct) {
        setTrapsAside(machine.state);
        closeFiles(machine);
    }
    machine.state.usesBuffer = false;
    return showPrompt(machine);
}

const Op* stopProgram(Interpreter& machine, const Place& continuation) {
    machine.state.continuation = continuation;
    setTrapsAside(machine.state);
    machine.state.errorDue = machine.frames.eventDue = false;
    machine.say(fmt::format("Stop at {}", static_cast<i16>(lineNumberOf(machine.line()))));
    return showPrompt(machine);
}

void placeInBuffer(Interpreter& machine, u16 address, ByteView statements) {
    machine.ram[address - 1U] = low8(Token::EndOfLine);
    machine.ram.write(address, statements);
    machine.ram[address + static_cast<unsigned>(statements.size())] = 0;
    machine.code.forget(address, address + statementBufferSize);
}

const TokenisedLine& accepted(const TokenisedLine& line) {
    if (line.refusal) fail(line.refusal->error);
    return line;
}

void storeLine(Interpreter& machine, const TokenisedLine& line) {
    const StoredLine old = findLine(machine.program.bytes(), line.number);
    if (old.offset == old.end && line.bytes.empty()) return;
    machine.program.requireUnprotected(NoEditing);
    machine.program.replace(old.offset, old.end, line.bytes, machine.stackAddress());
    programEdited(machine);
}

void takeCommands(Interpreter& machine) {
    const RunState::Prompt prompt = std::exchange(machine.state.prompt, RunState::Prompt::Read);
    if (prompt == RunState::Prompt::ShowReady) showReady(machine);
    if (prompt <= RunState::Prompt::ShowLineNumber) return offerLineNumber(machine);
    if (const std::optional<std::string> text = machine.readLine(Waiting::Command)) return takeLine(machine, *text);
    machine.waitForEvent(nullptr);
}

Place lineNumbered(basic::CodeCache& code, const ProgramStore& program, int number) {
    const basic::LineStart* line = code.findLine(number);
    if (line == nullptr) fail(Error::NoSuchLine);
    return program.placeAt(line->address);
}

Place labelNamed(const ProgramStore& program, std::string_view name) {
    const std::optional<ProgramStore::Label> label = program.findLabel(name);
    if (!label) fail(Error::NoSuchLine);
    if (label->definedTwice) fail(Error::LabelTwice);
    return label->place;
}

}  // namespace polybasic::basic_f
