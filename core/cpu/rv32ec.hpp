#pragma once

#include <array>
#include <map>

#include "core/cpu/peripheral.hpp"
#include "core/cpu/rv32_instruction.hpp"

namespace polybasic {

/// WCH's QingKe V2A, the core of the CH32V003: RV32EC with the XW instructions, and its interrupt controller.
///
/// Addresses: flash at 0 and 08000000, RAM at 20000000, peripherals where they are attached, the interrupt enables at
/// E000E100 (set) and E000E180 (clear). Anything else reads as ones.
/// Pins: `interrupts_low` and `interrupts_high`, requests 0-31 and 32-63. The lowest number wins. Interrupts enter
/// through the table at `mtvec`, and with bit 0 of CSR 804 the hardware saves ra, t0-t2 and a0-a5.
/// Cycles: 1 for a 16-bit instruction, 2 for a 32-bit one or a memory access, 3 to read flash, 5 for a taken jump,
/// 15 to enter or leave an interrupt.
/// Inaccuracies: those cycle counts are estimates; there are no priorities, no nesting and no alignment faults; the
/// saved registers are not put on the stack; WFI does not wait.
class Rv32ec final : public Processor {
public:
    static constexpr u32 ramStart = 0x20000000;
    enum Register : u8 { Ra = 1, Sp = 2, S1 = 9, A0 = 10 };

    /// The flash must not change between one `reset` and the next.
    Rv32ec(Scheduler& scheduler, std::span<u8> flash, std::span<u8> ram);

    /// Throws an InputError if the place is taken, or is not one for a peripheral.
    void attach(u32 address, Peripheral& peripheral);
    [[nodiscard]] u32 registerValue(Register number) const { return registers_[number]; }

    bool run() override;
    void step() override;
    void setTrap(u32 address, TrapOwner owner, bool set) override;
    [[nodiscard]] bool hasTrap(u32 address, TrapOwner owner) const override;
    [[nodiscard]] u32 programCounter() const override { return pc_; }
    [[nodiscard]] u32 stackPointer() const override { return registers_[Sp]; }
    bool setRegister(std::string_view name, u32 value) override;
    [[nodiscard]] u8 peek(u32 address) const override;
    [[nodiscard]] unsigned addressBits() const override { return 32; }
    [[nodiscard]] Instruction disassemble(u32 address) const override {
        return disassembleRv32(address, fetch(address));
    }

    void reset() override;
    void serialize(Archive& archive) override;
    void afterLoad() override { noteRequests(); }
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<MemorySpace> memorySpaces() override;
    void observeAccesses(AccessObserver* observer) override { observer_ = observer; }

private:
    /// x0 to x15, then a place for what is written to x0.
    using Registers = std::array<u32, 17>;
    static constexpr u8 discardedRegister = 16;
    static constexpr u32 peripheralStart = 0x40000000;
    static constexpr u32 corePeripheralStart = 0xE000E000;
    static constexpr std::size_t peripheralPages = 0x100;
    static constexpr std::size_t corePeripheralPages = 8;
    static constexpr Cycles interruptCycles = 15;

    struct Prepared : Rv32Instruction {
        u32 address = 0;
        /// In halfwords, which is also what most instructions cost in cycles.
        u32 length = 0;
    };

    /// The machine as it was at a peripheral's reading. Coming back to it with nothing changed proves a polling loop.
    struct Poll {
        bool open = false;
        u32 pc = 0;
        Cycles time = 0;
        Cycles steadyUntil = 0;
        Registers registers{};
    };

    // rv32ec_execution.cpp
    [[nodiscard]] Prepared prepare(u32 address) const;
    void prepareRun(u32 address);
    void forgetPrepared();
    /// Runs from `first`, the instruction at the program counter, until the deadline or an address that is not
    /// prepared.
    template <bool Single>
    void execute(const Prepared* first);
    void executeSystem(const Prepared& instruction);
    u32 accessControlRegister(const Prepared& instruction);
    void enterHandler(u32 cause);
    void returnFromHandler();
    void noteRequests();
    [[nodiscard]] bool interruptDue() const;

    // rv32ec_bus.cpp
    [[nodiscard]] u32 fetch(u32 address) const;
    [[nodiscard]] std::optional<std::size_t> flashOffset(u32 address) const;
    static std::optional<std::size_t> pageOf(u32 address);
    [[nodiscard]] Peripheral* peripheralAt(u32 address) const;
    [[nodiscard]] u32 inspectWord(u32 address) const;
    u32 loadSlowly(u32 address, unsigned size);
    void storeSlowly(u32 address, unsigned size, u32 value);
    void skipPolling();
    void report(u32 address, unsigned size, u32 value, bool written) const;

    std::span<u8> flash_;
    std::span<u8> ram_;
    /// Runs of the flash's instructions in the order in which they follow each other, each ending in a detour.
    std::vector<Prepared> prepared_;
    /// For each halfword of the flash, its place among those; 0 if it is trapped or has not been reached yet.
    std::vector<u32> places_;
    std::array<Peripheral*, peripheralPages + corePeripheralPages> peripherals_{};
    std::map<u32, u8> traps_;
    AccessObserver* observer_ = nullptr;
    Poll poll_;

    Registers registers_{};
    u32 pc_ = 0;
    u32 status_ = 0;
    u32 vectors_ = 0;
    u32 returnAddress_ = 0;
    u32 cause_ = 0;
    u32 scratch_ = 0;
    u32 interruptOptions_ = 0;
    std::optional<Registers> savedRegisters_;
    u64 enabledRequests_ = 0;
    u64 requests_ = 0;

    InputPins lowRequests_{*this, "interrupts_low", 32, 0, [this](u32) { noteRequests(); }};
    InputPins highRequests_{*this, "interrupts_high", 32, 0, [this](u32) { noteRequests(); }};
};

}  // namespace polybasic
