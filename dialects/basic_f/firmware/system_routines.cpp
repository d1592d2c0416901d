#include <utility>

#include "dialects/basic_f/firmware/monitor.hpp"
#include "dialects/basic_f/firmware/routines.hpp"

namespace polybasic::basic_f::monitor {
namespace {

constexpr u8 shiftKeyBits = 0x0C;
constexpr u8 soundPort = 0x20;

bool hasKey(Interpreter& machine) { return !KeyBuffer(machine.workspace).empty(); }

/// B is the modifier keys that came with a control code.
void takeKey(Interpreter& machine, Z80Registers& registers) {
    const Workspace& ram = machine.workspace;
    registers.bc = ram[at::keyIndexMask];
    const std::optional<KeyBuffer::Key> key = KeyBuffer(ram).take();
    if (!key) {
        registers.hl = at::keyPutIndex;
        return basic::setAf(registers, result::noKey);
    }
    registers.de = ram[at::keyGetIndex];
    registers.hl = low16(at::keyBuffer + ((registers.de - 1) & registers.bc));
    if (key->code < ' ') basic::setHigh(registers.bc, ram[registers.hl]);
    basic::setResult(registers, key->code);
}

void waitForKey(Interpreter& machine, Z80Registers& registers) {
    const u16 kept = registers.de;
    takeKey(machine, registers);
    registers.de = kept;
}

void waitWithCursor(Interpreter& machine, Z80Registers& registers) {
    machine.console.showCursor(false);
    waitForKey(machine, registers);
    basic::setLow(registers.de, registers.a);
}

bool hasKeyOrShowsCursor(Interpreter& machine) {
    if (!hasKey(machine)) machine.editor.blinkCursor();
    return hasKey(machine);
}

void waitAndEcho(Interpreter& machine, Z80Registers& registers) {
    Z80Registers key = registers;
    waitWithCursor(machine, key);
    basic::setAf(registers, word(key.a, 0));
    printCharacterAs((high8(key.bc) & shiftKeyBits) != 0, machine, registers);
}

bool hasLine(Interpreter& machine) {
    std::optional<std::string> line = machine.readLine(Waiting::Answer);
    if (line) machine.state.answer = std::move(*line);
    return line.has_value();
}

/// As INPUT does, into the B bytes at HL.
void giveLine(Interpreter& machine, Z80Registers& registers) {
    const std::string line =
        std::exchange(machine.state.answer, {}) + static_cast<char>(machine.ram[at::inputTerminator]);
    const std::size_t room = byteCount(high8(registers.bc));
    for (const u8 code : asBytes(std::string_view(line).substr(0, room)))
        machine.board.memoryMap().poke(registers.hl++, code);
    basic::setHigh(registers.bc, low8(room - std::min(room, line.size())));
    line.size() > room ? basic::setAf(registers, result::bufferFull) : basic::setResult(registers, low8(line.back()));
}

void putKey(Interpreter& machine, Z80Registers& registers) {
    KeyBuffer(machine.workspace).put({registers.a, (high8(registers.bc) & shiftKeyBits) != 0});
    registers.f &= low8(~z80::carryFlag);
    registers.de = machine.ram[at::keyPutIndex];
    registers.hl = low16(at::keyBuffer + ((registers.de - 1) & machine.ram[at::keyIndexMask]));
}

void clearKeys(Interpreter& machine, Z80Registers& registers) {
    KeyBuffer(machine.workspace).clear();
    registers.a = machine.ram[at::keyGetIndex];
}

/// A is the key that is down, with the carry if there is none; B is the modifier keys.
void scanKeys(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 firstRowPort = 0x30, noKeyDown = 0x93;
    const KeyScanner& scanner = machine.frames.scanner();
    registers.a = scanner.highestKeyDown();
    registers.bc = word(scanner.modifiersDown(), low8(firstRowPort + std::max(registers.a - 1, 0) / 8));
    registers.f = registers.a == 0 ? noKeyDown : z80::subtractFlag;
}

void reportBeep(Interpreter& machine, Z80Registers& registers, u16 settings, u16 commands) {
    registers.hl = machine.workspace.word(settings);
    registers.a = high8(registers.hl);
    registers.de = commands;
    basic::setLow(registers.bc, soundPort);
}

void ringBell(Interpreter& machine, Z80Registers& registers) {
    machine.frames.ringBell();
    reportBeep(machine, registers, at::bellSound, 0xA0B0);
}

void click(Interpreter& machine, Z80Registers& registers) {
    machine.frames.click();
    reportBeep(machine, registers, at::clickSound, 0xC0D0);
}

void silence(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 lastCommand = 0x9F8C;
    machine.frames.silence();
    basic::setAf(registers, lastCommand);
}

template <bool Runs>
void switchMotor(Interpreter& machine, Z80Registers& /*registers*/) {
    constexpr u16 controlPort = 0x50;
    machine.board.ports().write(controlPort, Runs ? 2 : 0);
}

void resetTimer(Interpreter& machine, Z80Registers& registers) {
    programTimer(machine);
    registers.f = 0;
}

/// A, H and L are hours, minutes and seconds.
void setClock(Interpreter& machine, Z80Registers& registers) {
    machine.workspace.setWord(at::clock, registers.hl);
    machine.ram[at::clock + 2] = registers.a;
}

void readClock(Interpreter& machine, Z80Registers& registers) {
    registers.hl = machine.workspace.word(at::clock);
    registers.a = machine.ram[at::clock + 2];
}

template <TimerFlag Counter, bool Runs>
void switchCounter(Interpreter& machine, Z80Registers& registers) {
    machine.workspace.setFlag(at::timerFlags, Counter, Runs);
    if (Counter == CountsUp || Runs) registers.hl = at::timerFlags;
    if (Counter == CountsDown && Runs) registers.f &= low8(~z80::carryFlag);
}

/// TIME starts again from 0, in units of A frames. It has to have been stopped.
void startCountingUp(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 inUse = 0x8B8D;
    const Workspace& ram = machine.workspace;
    registers.hl = at::timerFlags;
    if (ram.flag(at::timerFlags, CountsUp)) return basic::setAf(registers, inUse);
    ram[at::framesPerSecond] = ram[at::framesToSecond] = registers.a;
    ram.setWord(at::seconds, 0);
    ram[at::timerFlags] |= CountsUp;
    registers.f &= low8(~z80::carryFlag);
}

/// From HL, in units of A frames.
void startCountingDown(Interpreter& machine, Z80Registers& registers) {
    const Workspace& ram = machine.workspace;
    ram[at::countdownBase] = ram[at::countdownFrames] = registers.a;
    ram.setWord(at::countdown, registers.hl);
    ram.setFlag(at::timerFlags, CountedDown, false);
    switchCounter<CountsDown, true>(machine, registers);
    basic::setResult(registers, registers.a);
}

/// BC bytes from HL on.
void fillMemory(Interpreter& machine, Z80Registers& registers) {
    constexpr Cycles byteTime = 22;
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    for (unsigned index = 0; index < count; ++index) machine.board.memoryMap().poke(registers.hl++, registers.a);
    registers.de = registers.hl--;
    machine.charge(byteTime * count);
}

void clearMemory(Interpreter& machine, Z80Registers& registers) {
    basic::setAf(registers, z80::zeroFlag);
    fillMemory(machine, registers);
}

void swapMemory(Interpreter& machine, Z80Registers& registers) {
    constexpr Cycles byteTime = 55;
    MemoryMap& memory = machine.board.memoryMap();
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    for (unsigned index = 0; index < count; ++index) {
        registers.a = memory.peek(registers.de);
        memory.poke(registers.de++, memory.peek(registers.hl));
        memory.poke(registers.hl++, registers.a);
    }
    machine.charge(byteTime * count);
}

/// HL by C, with the remainder in A.
void divideByC(Interpreter& /*machine*/, Z80Registers& registers) {
    const u8 divisor = low8(registers.bc);
    registers.a = low8(divisor == 0 ? registers.hl : registers.hl % divisor);
    registers.hl = low16(divisor == 0 ? 0xFFFF : registers.hl / divisor);
    registers.bc = divisor;
    registers.f = 0;
}

void divideByA(Interpreter& machine, Z80Registers& registers) {
    registers.bc = registers.a;
    divideByC(machine, registers);
}

/// The high half of the product is in DE.
void multiplyWords(Interpreter& /*machine*/, Z80Registers& registers) {
    const u32 product = u32{registers.hl} * registers.de;
    setRegisters(registers, result::countedOut, registers.bc, product >> 16, product);
}

void multiplyBytes(Interpreter& /*machine*/, Z80Registers& registers) {
    setRegisters(registers, result::countedOut, registers.bc, registers.de, low8(registers.hl) * registers.a);
}

constexpr Routine routinesOfSystem[] = {
    {0x0151, 975, divideByA},
    {0x0152, 971, divideByC},
    {0x01C2, 298, resetTimer},
    {0x02CF, 95, setClock},
    {0x02DB, 37, readClock},
    {0x02FB, 104, startCountingUp},
    {0x030D, 25, switchCounter<CountsUp, true>},
    {0x0313, 25, switchCounter<CountsUp, false>},
    {0x0319, 145, startCountingDown},
    {0x0336, 83, switchCounter<CountsDown, true>},
    {0x0340, 46, switchCounter<CountsDown, false>},
    {0x0756, 3720, waitForKey, hasKey},
    {0x077B, 34, clearKeys},
    {0x07A9, 0, giveLine, hasLine},
    {0x0827, 5300, waitAndEcho, hasKeyOrShowsCursor},
    {0x0845, 5000, waitWithCursor, hasKeyOrShowsCursor},
    {0x0860, 4, clearMemory},
    {0x0861, 0, fillMemory},
    {0x0869, 297, putKey},
    {0x08AC, 220, takeKey},
    {0x0966, 520, scanKeys},
    {0x0E49, 8, swapMemory},
    {0x116A, 102, click},
    {0x1176, 94, ringBell},
    {0x142C, 940, multiplyWords},
    {0x1441, 1005, multiplyBytes},
    {0x1776, 66, switchMotor<true>},
    {0x177E, 36, switchMotor<false>},
    {0x1811, 1659, silence},
    {0x1A31, 390, silence},
};

}  // namespace

std::span<const Routine> systemRoutines() { return routinesOfSystem; }

}  // namespace polybasic::basic_f::monitor
