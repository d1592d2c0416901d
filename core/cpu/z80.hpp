#pragma once

#include <array>

#include "core/bus/interrupts.hpp"
#include "core/bus/memory_map.hpp"
#include "core/bus/port_map.hpp"
#include "core/cpu/processor.hpp"
#include "core/cpu/z80_registers.hpp"

namespace polybasic {

namespace z80 {
template <class Timing>
class Bus;
}

/// The NMOS Zilog Z80: every opcode, the undocumented flags, MEMPTR and Q, interrupt modes 0 to 2 and NMI.
///
/// Pins: `int` (a level, beside the daisy chain) and `nmi` (taken on its rising edge).
/// Time is counted per bus cycle, and a port sees the T-state at which it is accessed.
/// Inaccuracies: in mode 0 the byte on the bus is taken to be an RST; there is no BUSREQ.
class Z80 final : public Processor {
public:
    /// `busPeriod` is the wait-state hook: 1 for none, or 4 to hold every bus cycle until a multiple of 4 T-states.
    Z80(Scheduler& scheduler, MemoryMap& memory, PortMap& ports, InterruptChain& interrupts, unsigned busPeriod = 1);

    Z80Registers& state() { return state_; }
    [[nodiscard]] const Z80Registers& state() const { return state_; }

    // For engines that call machine code or stand in for a routine. They take no time.
    void push(u16 value);
    u16 pop();

    /// Takes a pending NMI away, for a native engine that runs the handler itself.
    bool takeNmi();
    [[nodiscard]] bool nmiPending() const { return nmiPending_; }
    /// While off, maskable interrupts are left pending, for an embedding program that serves them itself.
    /// Like a trap, it is the owner's setting: no reset or loaded state changes it.
    void setTakesInterrupts(bool takes) { takesInterrupts_ = takes; }

    bool run() override;
    void step() override;
    void setTrap(u32 address, TrapOwner owner, bool set) override;
    [[nodiscard]] bool hasTrap(u32 address, TrapOwner owner) const override;
    [[nodiscard]] u32 programCounter() const override { return state_.pc; }
    [[nodiscard]] u32 stackPointer() const override { return state_.sp; }
    bool setRegister(std::string_view name, u32 value) override;
    [[nodiscard]] u8 peek(u32 address) const override { return memory_.peek(low16(address)); }
    [[nodiscard]] unsigned addressBits() const override { return 16; }
    [[nodiscard]] Instruction disassemble(u32 address) const override;

    void reset() override;
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    void observeAccesses(AccessObserver* observer) override { observer_ = observer; }

private:
    template <class Timing>
    friend class z80::Bus;

    /// Each executes until `limit` or a trap, and is compiled in a file of its own.
    bool executeFree(Cycles limit, bool ignoreFirstTrap);
    bool executeAligned(Cycles limit, bool ignoreFirstTrap);
    bool executeObserved(Cycles limit, bool ignoreFirstTrap);
    bool execute(Cycles limit, bool ignoreFirstTrap);

    [[nodiscard]] bool interruptWaits() const {
        return state_.iff1 && takesInterrupts_ && (intLine_ || interrupts_.pending());
    }
    [[nodiscard]] bool betweenPrefixes() const;
    void acceptNmi();
    void acceptInterrupt();
    void enterHandler();
    void busCycle(unsigned length, unsigned waitDelay = 0);
    void idleUntil(Cycles time);
    void countFetches(Cycles count);

    Z80Registers state_;
    MemoryMap& memory_;
    PortMap& ports_;
    InterruptChain& interrupts_;
    AccessObserver* observer_ = nullptr;
    unsigned busPeriod_;
    bool intLine_ = false;
    bool nmiPending_ = false;
    bool takesInterrupts_ = true;
    InputPins int_;
    InputPins nmi_;
    std::array<u8, 0x10000> traps_{};
};

}  // namespace polybasic
