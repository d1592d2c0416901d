#include "dialects/lm80c/runtime/machine_code.hpp"

#include "core/cpu/z80.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/lm80c/runtime/numbers.hpp"

namespace polybasic::lm80c {

using basic::FirmwareCall;

MachineCode::MachineCode(basic::Vm& vm, Board& board, const Workspace& workspace, Firmware& firmware,
                         const Storage& storage, Startup& startup, RunState& state)
    : vm_(vm),
      memory_(board.memoryMap()),
      interrupts_(board.interrupts()),
      workspace_(workspace),
      firmware_(firmware),
      storage_(storage),
      startup_(startup),
      state_(state),
      firmwareImage_(makeFirmwareImage(workspace.version)) {
    for (Board::Memory& memory : board.memories()) {
        if (memory.isRom)
            std::copy_n(firmwareImage_.begin(),
                        std::min<std::size_t>(workspace.version.firmwareEnd + 1, memory.bytes.size()),
                        memory.bytes.begin());
    }
}

void MachineCode::takeInterrupt() {
    if (vm_.inMachineCode()) return;
    if (!vm_.processor().nmiPending() && !(state_.deliversInterrupts && interrupts_.pending())) return;
    setStackPointer();
    vm_.runInterruptHandler();
}

void MachineCode::installFirmware() {
    const Version& version = workspace_.version;
    if (!version.hasDos) return;
    workspace_.ram.write(0, ByteView(firmwareImage_).first(version.firmwareEnd + 1));
    workspace_.ram.write(version.memoryTop + 1, ByteView(firmwareImage_).subspan(version.memoryTop + 1));
}

u8 MachineCode::peekByte(u16 address) {
    if (address < programStart(workspace_.version)) firmware_.ticker.catchUp();
    return memory_.peek(address);
}

void MachineCode::pokeByte(u16 address, u8 value) {
    const bool inSystem = address < programStart(workspace_.version);
    if (inSystem) firmware_.ticker.catchUp();
    memory_.poke(address, value);
    if (inSystem) {
        deliverInterrupts();
        vm_.clock.demandAttention();
    }
    if (inSystem || address < workspace_.word(Field::ArraysEndWord)) vm_.recheckMemory();
}

void MachineCode::setStackPointer() {
    constexpr int stackInUse = 4;
    Z80Registers& registers = vm_.processor().state();
    registers.sp = low16(workspace_.word(Field::ArraysEndWord) + storage_.freeMemory() - stackInUse);
    registers.iff1 = registers.iff2 = true;
}

void MachineCode::callRoutine(u16 address) {
    firmware_.ticker.catchUp();
    deliverInterrupts();
    setStackPointer();
    vm_.callMachineCode(address);
}

FirmwareCall MachineCode::serveFirmware(u16 address) {
    // The 64K's firmware lies in RAM, where a program may have put code of its own.
    if (memory_.peek(address) != firmwareImage_[address]) return FirmwareCall::NotFirmware;
    const EntryPoints& entries = workspace_.version.entries;
    if (address == entries.illegalFunctionCall) fail(Error::IllegalFunctionCall);
    if (address == entry::nmi) {
        vm_.processor().state().pc = workspace_.address(Field::NmiJump);
    } else if (address == entry::reset) {
        startup_.restart();
    } else if (address == entries.basicJumps || address == entries.basicJumps + 3 ||
               address == entries.basicJumps + 6) {
        vm_.leaveMachineCode();
        address == entries.basicJumps + 3 ? startup_.warmStart() : startup_.coldStart();
    } else {
        const FirmwareCall call =
            serveInterrupt(address) == FirmwareCall::Served ? FirmwareCall::Served : serveRoutine(address);
        if (call == FirmwareCall::Served) vm_.processor().state().pc = vm_.processor().pop();
        return call;
    }
    return FirmwareCall::Served;
}

FirmwareCall MachineCode::serveInterrupt(u16 address) {
    if (address != entry::timerInterrupt && address != entry::serialInterrupt &&
        address != entry::secondSerialInterrupt)
        return FirmwareCall::Missing;
    firmware_.ticker.catchUp();
    if (address == entry::serialInterrupt) firmware_.console.receiveSerial();
    vm_.processor().state().iff1 = vm_.processor().state().iff2 = true;
    interrupts_.endInterrupt();
    return FirmwareCall::Served;
}

FirmwareCall MachineCode::serveRoutine(u16 address) {
    const EntryPoints& entries = workspace_.version.entries;
    Z80Registers& registers = vm_.processor().state();
    if (address == entry::send || address == entry::sendRestart) {
        firmware_.serial.send(registers.a);
    } else if (address == entry::readKey || address == entry::readKeyRestart) {
        const std::optional<u8> key = firmware_.queue.take();
        if (!key) return FirmwareCall::Waiting;
        firmware_.serial.setReady(true);
        registers.a = *key;
    } else if (address == entry::keyWaits || address == entry::keyWaitsRestart) {
        registers.a = workspace_[Field::QueueCount];
        registers.f = registers.a == 0 ? z80::zeroFlag : 0;
    } else if (address == entries.printCharacter) {
        firmware_.console.print(registers.a);
    } else if (address == entries.showCharacter) {
        firmware_.editor.show(workspace_[Field::CharacterToShow]);
        vm_.charge(cost::shownCharacter);
    } else if (address == entries.toInteger) {
        registers.de = low16(Numbers::toInteger(Value::real(workspace_.longWord(Field::FloatRegister))));
    } else if (address == entries.fromInteger) {
        workspace_.setLongWord(Field::FloatRegister,
                               float32::fromInteger(static_cast<i16>(word(registers.a, high8(registers.bc)))));
    } else {
        return FirmwareCall::Missing;
    }
    return FirmwareCall::Served;
}

}  // namespace polybasic::lm80c
