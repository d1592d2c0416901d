#pragma once

#include <optional>
#include <string>

#include "core/bus/device.hpp"

namespace polybasic {

struct Instruction {
    enum class Flow : u8 { Plain, Jump, Call, Return };

    std::string text;
    unsigned length = 1;
    /// `Call` stands for everything that a debugger steps over: calls, restarts, repeating block instructions, HALT.
    Flow flow = Flow::Plain;
    /// The address that the instruction names, if any, and how `text` spells it, so that a symbol can replace it.
    std::optional<u32> address;
    std::string addressText;
};

/// Who wants the processor to stop at an address. Owners do not disturb each other's traps.
enum class TrapOwner : u8 { Engine = 1, Debugger = 2 };

/// A processor, as engines and the debugger see it. It is the device named "cpu".
class Processor : public Device {
public:
    using Device::Device;

    /// Runs until the scheduler's deadline, or until it is about to execute an instruction at a trap.
    /// Returns true at a trap; `step` then goes past it.
    virtual bool run() = 0;
    /// Executes the instruction at the program counter, trapped or not. Interrupts wait for the next `run`.
    virtual void step() = 0;

    virtual void setTrap(u32 address, TrapOwner owner, bool set) = 0;
    [[nodiscard]] virtual bool hasTrap(u32 address, TrapOwner owner) const = 0;

    [[nodiscard]] virtual u32 programCounter() const = 0;
    [[nodiscard]] virtual u32 stackPointer() const = 0;
    /// Takes a name from `registers()`. Returns false for any other.
    virtual bool setRegister(std::string_view name, u32 value) = 0;

    /// Reads the address space without side effects.
    [[nodiscard]] virtual u8 peek(u32 address) const = 0;
    [[nodiscard]] virtual unsigned addressBits() const = 0;
    [[nodiscard]] virtual Instruction disassemble(u32 address) const = 0;
};

}  // namespace polybasic
