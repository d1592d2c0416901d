// The part of the Vm that hands the lead to the Z80 and takes it back.

#include <fmt/core.h>

#include <utility>

#include "core/cpu/z80.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

void Vm::trapFirmware(u16 first, u16 last) {
    for (unsigned address = first; address <= last; ++address) processor_.setTrap(address, TrapOwner::Engine, true);
}

void Vm::callMachineCode(u16 address) { callMachineCode(address, true); }

void Vm::callMachineCode(u16 address, bool pushesReturn) {
    if (pushesReturn) processor_.push(returnAddress_.value_or(0));
    processor_.state().pc = address;
    resumeMachineCode();
}

void Vm::resumeMachineCode() {
    Z80Registers& registers = processor_.state();
    registers.halted = registers.afterEi = false;
    inMachineCode_ = true;
    pausedAtTrap_.reset();
    clock.demandAttention();
}

void Vm::runMachineCode() {
    const auto address = [this] { return processor_.state().pc; };
    if (std::exchange(pausedAtTrap_, std::nullopt) == address()) return serveTrap();
    if (!processor_.run()) return;
    if (!processor_.hasTrap(address(), TrapOwner::Debugger)) return serveTrap();
    pausedAtTrap_ = address();
    stop(Stop::Paused);
}

void Vm::serveTrap() {
    u16 address = processor_.state().pc;
    if (address == returnAddress_) {
        leaveMachineCode();
        recheckMemory();
        return;
    }
    switch (processor_.hasTrap(address, TrapOwner::Engine) ? serveFirmware(address) : FirmwareCall::NotFirmware) {
    case FirmwareCall::Served: {
        // A RET at the least, so that routines which return into each other still take time.
        constexpr Cycles returnCost = 10;
        return charge(returnCost);
    }
    case FirmwareCall::Continued: return;
    case FirmwareCall::Waiting: idle_ = true; return;
    case FirmwareCall::NotFirmware: return processor_.step();
    case FirmwareCall::Missing:
        // The dialect may have found that the jump was to another address than the trap's.
        address = processor_.state().pc;
        recheckMemory();
        return stopWithFault(fmt::format("machine code{} jumped to &{:04X} in the firmware, which the native engine "
                                         "does not have; try --engine rom",
                                         line() == Place::direct ? "" : fmt::format(" in line {}", line()), address),
                             address);
    }
}

}  // namespace polybasic::basic
