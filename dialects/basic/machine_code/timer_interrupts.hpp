#pragma once

#include "core/bus/memory_map.hpp"
#include "core/io/z80_ctc.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

/// The interrupts of a Z80 CTC for the time in which the Z80 does not run. A statement or a native routine takes its
/// time in one step, so the interrupts that fall within it are counted, and their handlers run afterwards.
class TimerInterrupts {
public:
    /// Throws an InputError if the board has no CTC.
    TimerInterrupts(Vm& vm, Board& board);

    /// Takes over what the timer asks for. A channel that counts edges is taken to have had `edges` since then.
    void collect(Cycles since, i64 edges = 1);
    /// Gives how many interrupts of the channel have been collected, and forgets them.
    unsigned takeAll(unsigned channel);
    /// Starts the handler of one collected interrupt, as the Z80 would. False if there is none.
    bool runNext(u16 stackPointer);

    [[nodiscard]] u16 handlerOf(unsigned channel) const;
    /// Whether the machine code that runs has interrupted BASIC. The costs of statements already cover the time of
    /// the firmware's own handlers.
    [[nodiscard]] bool interruptsBasic() const { return interruptsBasic_; }
    /// Notes who leads from now on. Gives the time of the last call if BASIC has led since, with interrupts enabled.
    std::optional<Cycles> startInterval();

    void reset();
    void serialize(Archive& archive);

    Z80Ctc& timer;

private:
    Vm& vm_;
    const MemoryMap& memory_;
    std::array<u16, Z80Ctc::channelCount> due_{};
    std::optional<Cycles> basicLeadsSince_;
    bool interruptsBasic_ = false;
};

}  // namespace polybasic::basic
