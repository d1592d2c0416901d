// The part of the Interpreter that serves the running program: variables, memory and time.

#include "dialects/lm80c/runtime/interpreter.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/cpu/z80.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/lm80c/memory/call_stack.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

/// In a gap between the firmware's restarts.
constexpr u16 returnAddress = 0x0030;

}  // namespace

Interpreter::Interpreter(Board& board, const Version& version, bool fixBugs)
    : Vm(board, returnAddress),
      quirks{!fixBugs},
      keywords(version),
      workspace(ram, version),
      ports(board.ports()),
      video(board.need<Tms9918>("a TMS9918")),
      modes(video, board.memoryMap(), workspace, clock.now),
      keys(board.need<KeyMatrix>("a key matrix"), editor, queue, workspace),
      sound(board.need<Ay38910>("an AY-3-8910"), workspace),
      ticker(*this, board.need<Z80Ctc>("a Z80 CTC"), editor, keys, sound, workspace),
      bitmap(video, board.memoryMap(), workspace.version, clock.now),
      dos(board.find<CompactFlash>(), workspace, console, quirks, clock.now),
      memory_(board.memoryMap()),
      interrupts_(board.interrupts()),
      firmwareImage_(makeFirmwareImage(version)) {
    trapFirmware(0, version.firmwareEnd);
    if (version.hasDos) trapFirmware(low16(version.memoryTop + 1), 0xFFFF);
    for (Board::Memory& memory : board.memories()) {
        if (memory.isRom)
            std::copy_n(firmwareImage_.begin(), std::min<std::size_t>(version.firmwareEnd + 1, memory.bytes.size()),
                        memory.bytes.begin());
    }
}

void Interpreter::compile(basic::Builder& builder, const Place& place) {
    Compiler(builder, workspace, keywords, quirks, shortOfMemory_).compile(place);
}

std::vector<basic::LineStart> Interpreter::listLines() const {
    return linesOf(workspace.program(), workspace.word(Field::ProgramStartWord));
}

Place Interpreter::firstStatementOf(const basic::LineStart& line) {
    return {low16(line.address + lineHeaderSize), line.number};
}

void Interpreter::findVariable(basic::Variable& variable) {
    if (variable.name != parameterName) {
        variables.bind(variable);
        return;
    }
    variable.address = workspace.address(Field::FunctionArgument);
    variable.bytes = &ram[variable.address];
}

void Interpreter::createVariable(basic::Variable& variable) {
    if (variables.bind(variable)) return;
    constexpr int stackInUse = 14;
    requireRoom(stackInUse + VariableStore::variableSize);
    charge(cost::clearedByte * (VariableStore::variableSize +
                                low16(workspace.word(Field::ArraysEndWord) - workspace.word(Field::VariablesEndWord))));
    variables.addVariable(nameOf(variable));
    code.unbindArrays();
    // Only pointers that a program has poked can hide it.
    if (!variables.bind(variable)) fail(Error::OutOfMemory);
}

void Interpreter::findArray(basic::Variable& array, unsigned subscripts) {
    constexpr u16 usualExtent = 11;
    if (!variables.bind(array)) dimension(array, std::vector<u16>(subscripts, usualExtent));
}

void Interpreter::dimension(basic::Variable& array, std::span<const u16> extents) {
    array.bytes = nullptr;
    if (variables.bind(array)) fail(Error::RedimensionedArray);
    constexpr int stackInUse = 8;
    const unsigned size = VariableStore::sizeOfArray(extents);
    requireRoom(stackInUse + static_cast<int>(size));
    charge(cost::clearedByte * size);
    variables.addArray(nameOf(array), extents);
    if (!variables.bind(array)) fail(Error::OutOfMemory);
}

void Interpreter::runShortOfMemory(int bytes) {
    if (freeMemory() < bytes + static_cast<int>(spareStack)) fail(Error::OutOfMemory);
    if (!std::exchange(shortOfMemory_, true)) programChanged();
}

void Interpreter::emptyStack() {
    control.clear();
    functionStackBytes = 0;
    workspace.setWord(Field::NextTemporaryWord, workspace.address(Field::Temporaries));
    continuePlace.reset();
}

void Interpreter::clearVariables() {
    workspace.clearVariables();
    code.unbindVariables();
    emptyStack();
    if (std::exchange(shortOfMemory_, false)) programChanged();
    if (freeMemory() >= static_cast<int>(spareStack)) requireRoom(0);
}

void Interpreter::eraseProgram() {
    const u16 start = workspace.word(Field::ProgramStartWord);
    ram.setWord(start, 0);
    workspace.setWord(Field::ProgramEndWord, start + 2);
    programChanged();
    clearVariables();
}

void Interpreter::loadProgram(ByteView program) {
    workspace.loadProgram(program);
    programChanged();
    clearVariables();
}

u8 Interpreter::peekByte(u16 address) {
    if (address < programStart(workspace.version)) ticker.catchUp();
    return memory_.peek(address);
}

void Interpreter::pokeByte(u16 address, u8 value) {
    const bool inSystem = address < programStart(workspace.version);
    if (inSystem) ticker.catchUp();
    memory_.poke(address, value);
    if (inSystem) {
        deliverInterrupts();
        clock.demandAttention();
    }
    if (inSystem || address < workspace.word(Field::ArraysEndWord)) recheckMemory();
}

void Interpreter::serveTime() {
    ticker.catchUp();
    watchResetKeys();
    if (!inMachineCode() && (processor().nmiPending() || (deliversInterrupts_ && interrupts_.pending()))) {
        setStackPointer();
        runInterruptHandler();
    }
    ticker.schedule();
}

bool Interpreter::breakKeyPressed() {
    const std::optional<u8> key = queue.take();
    if (!key) return false;
    serial.setReady(true);
    const bool breaks = key == code::stop || (key == code::escape && !suspended_);
    suspended_ = !breaks && (key == code::suspend || (suspended_ && key != code::resume));
    return breaks;
}

bool Interpreter::beforeStatement() {
    if (breakKeyPressed()) {
        breakProgram(statement()->place);
        return true;
    }
    if (!queue.empty()) {
        clock.demandAttention();
    } else if (suspended_) {
        waitForEvent(nullptr);
    }
    return suspended_;
}

int Interpreter::statementIndex(const Place& place) {
    const basic::LineStart* start = code.findLine(place.line);
    return statementsBetween(
        ram, start != nullptr ? firstStatementOf(*start).address : workspace.address(Field::LineBuffer), place.address);
}

std::string Interpreter::describeLoop(const basic::Frame& frame) const {
    return lm80c::describeLoop(ram, frame.variable, toReal(frame.limit), toReal(frame.step));
}

void Interpreter::serializeDialect(Archive& archive) {
    archive(ticker, console, bitmap, dos, continuePlace, itemPointer, functionStackBytes, directLineOverwritten,
            listingHeld, errorLine, phase_, shortOfMemory_, deliversInterrupts_, suspended_, resetKeysHeld_);
    archive.require(functionStackBytes >= 0 && functionStackBytes <= 0x10000);
}

}  // namespace polybasic::lm80c
