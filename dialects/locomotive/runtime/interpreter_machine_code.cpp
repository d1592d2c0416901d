// The part of the interpreter that lets a program at the hardware.

#include <fmt/core.h>

#include "core/bus/board.hpp"
#include "core/cpu/z80.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"

namespace polybasic::locomotive {

const Op* Interpreter::call(u16 address, unsigned argumentCount, const Op* after) {
    Z80Registers& registers = processor().state();
    registers.sp = JumpBlock::stackTop;
    registers.de = address;
    for (unsigned index = argumentCount; index-- > 0;) processor().push(registers.de = peek(index).asAddress());
    drop(argumentCount);
    constexpr u8 mostArguments = 32;
    constexpr u16 gateArrayWithRomsOff = 0x7F8C;
    registers.a = low8(argumentCount);
    registers.f = argumentCount == 0 ? z80::zeroFlag : 0;
    registers.bc = word(low8(mostArguments - argumentCount), 0xFF);
    registers.hl = address;
    registers.ix = registers.sp;
    registers.otherBc = low16(gateArrayWithRomsOff | console.screen.mode());
    registers.interruptMode = 1;
    registers.iff1 = registers.iff2 = true;
    callMachineCode(address);
    return resumeAt(after);
}

const Op* Interpreter::takeOver(u16 entry) {
    console.switchOn();
    jumpBlock.install();
    returnToPrompt();
    takenOver_ = true;
    return call(entry, 0, nullptr);
}

void Interpreter::restart() {
    board.reset();
    boot();
}

basic::Vm::FirmwareCall Interpreter::serveFirmware(u16 address) {
    switch (jumpBlock.serve(address)) {
    case JumpBlock::Outcome::Waiting: return FirmwareCall::Waiting;
    case JumpBlock::Outcome::NotFirmware: return FirmwareCall::NotFirmware;
    case JumpBlock::Outcome::Missing:
        if (const u16 target = processor().state().pc; target != address) {
            giveUp(fmt::format(
                "machine code jumped to &{:04X} in a ROM, which the native engine does not have; try --engine rom",
                target));
            return FirmwareCall::Served;
        }
        return FirmwareCall::Missing;
    case JumpBlock::Outcome::Reset: restart(); break;
    case JumpBlock::Outcome::Served: break;
    }
    return FirmwareCall::Served;
}

void Interpreter::poke(u16 address, u8 value) {
    u8& byte = BankedRam(board.memoryMap())[address];
    if (byte == value) return;
    byte = value;
    const SystemVariables at = systemVariablesOf(version);
    const bool inText = address < ram.word(at.programEnd);
    const bool inPointers = address >= at.listHeads && address <= at.freeStart + 1;
    if (inText || inPointers) programChanged();
    if (inPointers || address < ram.word(at.freeStart)) code.unbindVariables();
}

void Interpreter::output(u16 port, u8 value) {
    console.palette.update();
    board.ports().write(port, value);
    console.screen.restoreHardwareMode();
}

}  // namespace polybasic::locomotive
