// What machine code can ask of the drivers. The registers that a routine uses up hold what the firmware leaves there.

#include "dialects/basic/machine_code/registers.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/lm80c/runtime/interpreter.hpp"
#include "dialects/lm80c/runtime/routines.hpp"

namespace polybasic::lm80c {
namespace {

using basic::setAf;
using basic::setFlagsKeepingCarry;
using basic::setLow;

constexpr u8 videoDataPort = 0x30;
constexpr u8 soundRegisterPort = 0x40;
constexpr u8 soundDataPort = 0x41;
constexpr u16 forWriting = 0x4000;
constexpr u16 zeroResult = 0x0044;
constexpr u16 zeroTested = 0x0054;

void sendSerial(Interpreter& machine, Z80Registers& registers) { machine.firmware.serial.send(registers.a); }

void readKey(Interpreter& machine, Z80Registers& registers) {
    basic::setResult(registers, machine.firmware.queue.take().value_or(0));
    machine.firmware.serial.setReady(true);
    basic::setInterrupts(registers, true);
}

void countKeys(Interpreter& machine, Z80Registers& registers) {
    basic::setResult(registers, machine.workspace[Field::QueueCount]);
    registers.f |= z80::halfCarryFlag;
}

void queueKey(Interpreter& machine, Z80Registers& registers) {
    if (!machine.firmware.queue.add(registers.a)) return;
    setAf(registers, z80::carryFlag);
    registers.hl = machine.workspace.address(Field::QueueCount);
}

void scanKeys(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.ticker.scanKeys();
    setAf(registers, zeroResult);
    registers.bc = soundRegisterPort;
    registers.de = word(Ay38910::PortA, 0xFE);
}

void readKeyRow(Interpreter& machine, Z80Registers& registers) {
    Ay38910& chip = machine.firmware.sound.chip();
    chip.writeRegister(Ay38910::PortB, registers.a);
    registers.a = chip.readRegister(Ay38910::PortA);
    setFlagsKeepingCarry(registers, z80::logicFlags[registers.a]);
}

template <u8 Port>
void writeSoundPort(Interpreter& machine, Z80Registers& registers) {
    setLow(registers.bc, Port);
    machine.firmware.ports.write(registers.bc, registers.a);
}

void silence(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.sound.silence();
    registers.a = 0xFF;
    registers.bc = soundDataPort;
    basic::setHigh(registers.de, Ay38910::registerCount);
}

void resetSound(Interpreter& machine, Z80Registers& registers) {
    const u16 start = machine.workspace.address(Field::NoteTimes);
    machine.ram.fill(start, machine.workspace.address(Field::SerialState) - start, 0);
    silence(machine, registers);
}

void sendVideoControl(Interpreter& machine, unsigned pair) {
    for (const u8 half : {low8(pair), high8(pair)}) machine.firmware.video.write(1, half);
}

void setVideoAddress(Interpreter& machine, Z80Registers& registers) {
    registers.hl |= forWriting;
    setLow(registers.bc, videoDataPort + (machine.workspace.version.hasDos ? 1 : 2));
    sendVideoControl(machine, registers.hl);
}

void readVideo(Interpreter& machine, Z80Registers& registers) {
    sendVideoControl(machine, registers.hl % Tms9918::vramSize);
    registers.a = machine.firmware.video.read(0);
    setFlagsKeepingCarry(registers, z80::logicFlags[registers.a]);
}

void writeVideo(Interpreter& machine, Z80Registers& registers) {
    sendVideoControl(machine, registers.hl % Tms9918::vramSize | forWriting);
    machine.firmware.video.write(0, registers.a);
    setFlagsKeepingCarry(registers, z80::resultFlags[videoDataPort] | z80::subtractFlag);
}

void writeVideoRegister(Interpreter& machine, Z80Registers& registers) {
    registers.a ^= 0x80;
    registers.f = z80::resultFlags[registers.a];
    sendVideoControl(machine, word(registers.a, low8(registers.de)));
}

void readVideoStatus(Interpreter& machine, Z80Registers& registers) {
    registers.a = machine.firmware.video.read(1);
    setFlagsKeepingCarry(registers, z80::logicFlags[registers.a]);
}

void selectScreen(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 largeAndMagnified = 3;
    const u8 mode = low8(registers.de);
    machine.firmware.modes.select(mode, mode == ScreenModes::Multicolour ? largeAndMagnified : 0);
    setAf(registers, zeroResult);
    registers.bc = videoDataPort;
    registers.de = 0;
}

void clearVideoMemory(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.video.fillVram(0, Tms9918::vramSize, 0);
    setAf(registers, z80::zeroFlag | z80::halfCarryFlag);
    registers.bc = videoDataPort;
    basic::setHigh(registers.de, 0);
    registers.hl = forWriting;
}

void emptyScreen(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.modes.clear();
    setAf(registers, z80::zeroFlag | z80::subtractFlag);
    registers.bc = videoDataPort;
    registers.de = 0;
    registers.hl = machine.workspace.word(Field::NameTableWord) | forWriting;
}

/// HL is the cursor's address, and the sum of the name table, DE and BC.
void findCursor(Interpreter& machine, Z80Registers& registers) {
    const unsigned cell = machine.firmware.editor.cursorCell();
    registers.bc = machine.workspace[Field::CursorX];
    registers.de = low16(cell - registers.bc);
    registers.hl = low16(machine.workspace.word(Field::NameTableWord) + cell);
}

void moveCursor(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 cursorDrawn = 0xFF22;
    ScreenEditor& editor = machine.firmware.editor;
    editor.moveCursor(machine.workspace[Field::NewCursorX], machine.workspace[Field::NewCursorY]);
    findCursor(machine, registers);
    setAf(registers, editor.cursorOn() ? cursorDrawn : zeroTested);
}

template <u8 Code, u16 Result>
void obey(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.editor.show(Code);
    findCursor(machine, registers);
    setAf(registers, Result);
}

void showCharacter(Interpreter& machine, Z80Registers& /*registers*/) {
    machine.firmware.editor.show(std::exchange(machine.workspace[Field::CharacterToShow], 0));
}

void showText(Interpreter& machine, Z80Registers& registers) {
    for (unsigned count = 0; count < basic::Ram::size && machine.processor().peek(registers.hl) != 0; ++count)
        machine.firmware.editor.show(machine.processor().peek(registers.hl++));
    setAf(registers, zeroResult);
}

void scrollUp(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.editor.scrollUp();
    registers.bc = videoDataPort;
    registers.de = 0;
}

template <bool On>
void switchCursor(Interpreter& machine, Z80Registers& /*registers*/) {
    machine.firmware.editor.setCursor(On);
}

constexpr Routine routinesOfDrivers[] = {
    {entry::send, entry::send, 78, sendSerial},
    {entry::readKey, entry::readKey, 198, readKey},
    {entry::keyWaits, entry::keyWaits, 17, countKeys},
    // For a state in whose RAM the restarts hold no jumps.
    {entry::sendRestart, entry::sendRestart, 88, sendSerial},
    {entry::readKeyRestart, entry::readKeyRestart, 208, readKey},
    {entry::keyWaitsRestart, entry::keyWaitsRestart, 27, countKeys},
    {0x01FD, 0x01FD, 190, queueKey},
    {0x027D, 0x027D, 80, showText},
    {0x03D1, 0x03ED, 0, selectScreen},
    {0x05E2, 0x05F5, 0, emptyScreen},
    {0x0670, 0x0687, 39, setVideoAddress},
    {0x0679, 0x0690, 0, obey<code::clearScreen, zeroResult>},
    {0x0686, 0x069D, 0, obey<code::home, zeroTested>},
    {0x0690, 0x06A7, 104, readVideo},
    {0x06A5, 0x06BC, 104, writeVideo},
    {0x06BA, 0x06D1, 59, writeVideoRegister},
    {0x06C5, 0x06DC, 40, readVideoStatus},
    {0x06D6, 0x06ED, 855, moveCursor},
    {0x070F, 0x0726, 173, findCursor},
    {0x0761, 0x0778, 0, showCharacter},
    {0x092D, 0x0944, 92, switchCursor<true>},
    {0x0942, 0x0959, 38, switchCursor<false>},
    {0x0949, 0x0960, 0, scrollUp},
    {0x0ACF, 0x0AE7, 524'888, clearVideoMemory},
    {0x0C91, 0x0CAB, 2415, resetSound},
    {0x0C9B, 0x0CB5, 2035, silence},
    {0x0CE9, 0x0D03, 19, writeSoundPort<soundRegisterPort>},
    {0x0CEE, 0x0D08, 19, writeSoundPort<soundDataPort>},
    {0x0D43, 0x0D5D, 104, readKeyRow},
    {0x0D58, 0x0D72, 1829, scanKeys},
};

}  // namespace

std::span<const Routine> driverRoutines() { return routinesOfDrivers; }

}  // namespace polybasic::lm80c
