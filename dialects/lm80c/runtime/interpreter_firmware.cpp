// The part of the Interpreter that stands in for the firmware's start-up, and for its routines when machine code calls
// them.

#include "core/cpu/z80.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/lm80c/runtime/interpreter.hpp"
#include "dialects/numbers/float32_functions.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u8 jumpOpcode = 0xC3;

void setJump(const Workspace& workspace, unsigned address, u16 target) {
    workspace.ram[address] = jumpOpcode;
    workspace.ram.setWord(address + 1, target);
}

}  // namespace

void Interpreter::boot() {
    Vm::boot();
    installFirmware();
    startDrivers();
    phase_ = Phase::Starting;
}

void Interpreter::installFirmware() {
    const Version& version = workspace.version;
    if (!version.hasDos) return;
    ram.write(0, ByteView(firmwareImage_).first(version.firmwareEnd + 1));
    ram.write(version.memoryTop + 1, ByteView(firmwareImage_).subspan(version.memoryTop + 1));
}

void Interpreter::startDrivers() {
    console.reset();
    serial.start();
    const u16 timerJumps = workspace.address(Field::TimerJumps);
    constexpr std::array<u8, 3> enableAndReturn{0xFB, 0xED, 0x4D};
    for (const int channel : {0, 1, 2}) ram.write(timerJumps + 3 * channel, enableAndReturn);
    setJump(workspace, timerJumps + 9, entry::timerInterrupt);
    ticker.start();
    ram.fill(workspace.address(Field::NoteTimes),
             workspace.address(Field::SerialState) - workspace.address(Field::NoteTimes), 0);
    sound.silence();
    dos.reset();
    modes.select(ScreenModes::Text32);
    workspace[Field::PrintsOnScreen] = 1;
    workspace[Field::DosEnabled] = workspace.version.hasDos ? 1 : 0;
    processor().state().i = 0;
    processor().state().interruptMode = 2;
    processor().takeNmi();
    deliversInterrupts_ = suspended_ = resetKeysHeld_ = false;
    errorLine.reset();
    phase_ = Phase::Commands;

    for (const u8 character : asBytes("           polybasic\r     a BASIC without a ROM\r")) editor.show(character);
}

void Interpreter::coldStart() {
    const Version& version = workspace.version;
    workspace[Field::Started] = 'Y';
    constexpr std::array<u8, 3> returnFromNmi{0xED, 0x45, 0x00};
    ram.write(workspace.address(Field::NmiJump), returnFromNmi);
    setJump(workspace, workspace.address(Field::UsrJump), version.entries.illegalFunctionCall);
    ram.fill(workspace.address(Field::RandomCount), 3, 0);
    workspace.setLongWord(Field::LastRandom, float32::Random().last);
    workspace[Field::LineWidth] = 0xFF;
    workspace.setWord(Field::HelpLineWord, 0xFFFF);
    workspace.setWord(Field::ProgramStartWord, programStart(version));
    ram[programStart(version) - 1] = 0;
    workspace.setWord(Field::MemoryTopWord, version.memoryTop);
    workspace.setWord(Field::StringSpaceWord, version.memoryTop - usualStringSpace);
    eraseProgram();

    constexpr int stackOfPrintFre = 10;
    console.setSpeaker(Speaker::System);
    console.printMessage(fmt::format("\r    for {}\r{}\r        {} Bytes free\r\r", version.title,
                                     version.hasDos ? "    with LM80C DOS 1.06\r" : "",
                                     freeMemory() - stackOfPrintFre));
    warmStart();
}

void Interpreter::warmStart() {
    phase_ = Phase::Commands;
    emptyStack();
    keys.restoreDefaults();
    showPrompt();
}

const Op* Interpreter::restart() {
    leaveMachineCode();
    for (const u8 port : {u8{1}, u8{2}}) serial.close(port);
    startDrivers();
    for (const u8 character : asBytes("\r   <C>old or <W>arm start? ")) editor.show(character);
    console.beginQuestion();
    phase_ = Phase::ColdOrWarm;
    return returnToPrompt();
}

void Interpreter::answerColdOrWarm() {
    const std::optional<u8> key = console.readAnswer();
    if (!key) waitForEvent(nullptr);
    if (!key || (*key != 'C' && *key != 'W')) return;
    console.acceptAnswer(*key);
    key == 'C' ? coldStart() : warmStart();
}

/// Ctrl with C= stops anything at all, once the two are let go.
void Interpreter::watchResetKeys() {
    const bool held = workspace.version.hasDos && keys.resetKeysDown();
    if (!std::exchange(resetKeysHeld_, held) || held || phase_ != Phase::Commands) return;
    leaveMachineCode();
    sound.silence();
    dos.reset();
    modes.select(ScreenModes::Text32);
    workspace[Field::PrintsOnScreen] = 1;
    clearVariables();
    lineTaken();
    showPrompt();
}

void Interpreter::setStackPointer() {
    constexpr int stackInUse = 4;
    Z80Registers& registers = processor().state();
    registers.sp = low16(workspace.word(Field::ArraysEndWord) + freeMemory() - stackInUse);
    registers.iff1 = registers.iff2 = true;
}

void Interpreter::callRoutine(u16 address) {
    ticker.catchUp();
    deliverInterrupts();
    setStackPointer();
    callMachineCode(address);
}

Interpreter::FirmwareCall Interpreter::serveFirmware(u16 address) {
    // The 64K's firmware lies in RAM, where a program may have put code of its own.
    if (memory_.peek(address) != firmwareImage_[address]) return FirmwareCall::NotFirmware;
    const EntryPoints& entries = workspace.version.entries;
    if (address == entries.illegalFunctionCall) fail(Error::IllegalFunctionCall);
    if (address == entry::nmi) {
        processor().state().pc = workspace.address(Field::NmiJump);
    } else if (address == entry::reset) {
        restart();
    } else if (address == entries.basicJumps || address == entries.basicJumps + 3 ||
               address == entries.basicJumps + 6) {
        leaveMachineCode();
        address == entries.basicJumps + 3 ? warmStart() : coldStart();
    } else {
        const FirmwareCall call =
            serveInterrupt(address) == FirmwareCall::Served ? FirmwareCall::Served : serveRoutine(address);
        if (call == FirmwareCall::Served) processor().state().pc = processor().pop();
        return call;
    }
    return FirmwareCall::Served;
}

Interpreter::FirmwareCall Interpreter::serveInterrupt(u16 address) {
    if (address != entry::timerInterrupt && address != entry::serialInterrupt &&
        address != entry::secondSerialInterrupt)
        return FirmwareCall::Missing;
    ticker.catchUp();
    if (address == entry::serialInterrupt) console.receiveSerial();
    processor().state().iff1 = processor().state().iff2 = true;
    interrupts_.endInterrupt();
    return FirmwareCall::Served;
}

Interpreter::FirmwareCall Interpreter::serveRoutine(u16 address) {
    const EntryPoints& entries = workspace.version.entries;
    Z80Registers& registers = processor().state();
    if (address == entry::send || address == entry::sendRestart) {
        serial.send(registers.a);
    } else if (address == entry::readKey || address == entry::readKeyRestart) {
        const std::optional<u8> key = queue.take();
        if (!key) return FirmwareCall::Waiting;
        serial.setReady(true);
        registers.a = *key;
    } else if (address == entry::keyWaits || address == entry::keyWaitsRestart) {
        registers.a = workspace[Field::QueueCount];
        registers.f = registers.a == 0 ? z80::zeroFlag : 0;
    } else if (address == entries.printCharacter) {
        console.print(registers.a);
    } else if (address == entries.showCharacter) {
        editor.show(workspace[Field::CharacterToShow]);
        charge(cost::shownCharacter);
    } else if (address == entries.toInteger) {
        registers.de = low16(toInteger(Value::real(workspace.longWord(Field::FloatRegister))));
    } else if (address == entries.fromInteger) {
        workspace.setLongWord(Field::FloatRegister,
                              float32::fromInteger(static_cast<i16>(word(registers.a, high8(registers.bc)))));
    } else {
        return FirmwareCall::Missing;
    }
    return FirmwareCall::Served;
}

}  // namespace polybasic::lm80c
