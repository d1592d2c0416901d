#include "dialects/locomotive/runtime/machine_code.hpp"

#include <fmt/core.h>

#include "core/cpu/z80.hpp"

namespace polybasic::locomotive {

const basic::Op* MachineCode::callRoutine(u16 address, unsigned argumentCount, const basic::Op* after) {
    Z80Registers& registers = vm_.processor().state();
    registers.sp = JumpBlock::stackTop;
    registers.de = address;
    for (unsigned index = argumentCount; index-- > 0;) vm_.processor().push(registers.de = vm_.peek(index).asAddress());
    vm_.drop(argumentCount);
    constexpr u8 mostArguments = 32;
    constexpr u16 gateArrayWithRomsOff = 0x7F8C;
    registers.a = low8(argumentCount);
    registers.f = argumentCount == 0 ? z80::zeroFlag : 0;
    registers.bc = word(low8(mostArguments - argumentCount), 0xFF);
    registers.hl = address;
    registers.ix = registers.sp;
    registers.otherBc = low16(gateArrayWithRomsOff | console_.screen.mode());
    registers.interruptMode = 1;
    registers.iff1 = registers.iff2 = true;
    vm_.callMachineCode(address);
    return vm_.resumeAt(after);
}

const basic::Op* MachineCode::runProgram(u16 entry) {
    console_.switchOn();
    jumpBlock_.install();
    vm_.returnToPrompt();
    ownsMachine_ = true;
    return callRoutine(entry, 0, nullptr);
}

void MachineCode::restartMachine() {
    board_.reset();
    vm_.boot();
}

basic::FirmwareCall MachineCode::serveFirmware(u16 address) {
    using basic::FirmwareCall;
    switch (jumpBlock_.serve(address)) {
    case JumpBlock::Outcome::Waiting: return FirmwareCall::Waiting;
    case JumpBlock::Outcome::NotFirmware: return FirmwareCall::NotFirmware;
    case JumpBlock::Outcome::Missing:
        if (const u16 target = vm_.processor().state().pc; target != address) {
            vm_.stopWithFault(
                fmt::format(
                    "machine code jumped to &{:04X} in a ROM, which the native engine does not have; try --engine rom",
                    target),
                target);
            return FirmwareCall::Served;
        }
        return FirmwareCall::Missing;
    case JumpBlock::Outcome::Reset: restartMachine(); break;
    case JumpBlock::Outcome::Served: break;
    }
    return FirmwareCall::Served;
}

void MachineCode::pokeByte(u16 address, u8 value) {
    u8& byte = memory()[address];
    if (byte == value) return;
    byte = value;
    const SystemVariables at = systemVariablesOf(version_);
    if (address >= at.listHeads && address <= at.freeStart + 1) return vm_.memoryEdited();
    // A direct line lies there.
    if (address < programStart) vm_.code.forget(0, programStart - 1);
    vm_.memoryWritten(address);
}

void MachineCode::writePort(u16 port, u8 value) {
    console_.palette.update();
    board_.ports().write(port, value);
    console_.screen.restoreHardwareMode();
}

}  // namespace polybasic::locomotive
