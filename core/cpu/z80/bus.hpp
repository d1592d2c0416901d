#pragma once

#include <algorithm>

#include "core/base/inline.hpp"
#include "core/cpu/z80.hpp"

namespace polybasic::z80 {

struct FreeTiming {
    static constexpr bool observed = false;
    static constexpr unsigned busPeriod = 1;
};
struct AlignedTiming {
    static constexpr bool observed = false;
    static constexpr unsigned busPeriod = 4;
};
/// Reports data accesses, and takes its wait states from the chip at run time.
struct ObservedTiming {
    static constexpr bool observed = true;
};

/// The Z80's bus cycles and their cost in T-states. It lives on the host's stack for one stretch of execution, so that
/// the clock and the page table stay in host registers.
template <class Timing>
class Bus {
protected:
    POLYBASIC_INLINE Bus(Z80& processor, Cycles limit)
        : chip_(processor),
          pages_(&processor.memory_.pages()),
          limit_(limit),
          time_(processor.now() - limit),
          pc(processor.state_.pc) {}

    [[nodiscard]] POLYBASIC_INLINE Z80Registers& state() const { return chip_.state_; }
    [[nodiscard]] POLYBASIC_INLINE bool timeLeft() const { return time_ < 0; }
    [[nodiscard]] POLYBASIC_INLINE bool atTrap() const { return chip_.traps_[pc] != 0; }
    POLYBASIC_INLINE void publishTime() { chip_.scheduler().now = limit_ + time_; }

    POLYBASIC_INLINE void stopAfterInstruction() { stopBy(limit_ + time_); }
    POLYBASIC_INLINE void stopIfInterruptWaits() {
        if (chip_.interruptWaits()) stopAfterInstruction();
    }
    POLYBASIC_INLINE void signalReti() {
        publishTime();
        chip_.interrupts_.endInterrupt();
    }

    POLYBASIC_INLINE void internal(unsigned states) { time_ += states; }

    POLYBASIC_INLINE u8 fetchOpcode() {
        cycle(4);
        ++fetches;
        return pages_->read(pc++);
    }
    [[nodiscard]] POLYBASIC_INLINE u8 nextOpcode() const { return pages_->read(pc); }
    POLYBASIC_INLINE u8 operand() {
        cycle(3);
        return pages_->read(pc++);
    }
    POLYBASIC_INLINE u16 wordOperand() {
        const u8 low = operand();
        return word(operand(), low);
    }

    POLYBASIC_INLINE u8 read(u16 address) {
        cycle(3);
        const u8 value = pages_->read(address);
        report(address, value, false);
        return value;
    }
    POLYBASIC_INLINE void write(u16 address, u8 value) {
        cycle(3);
        pages_->write(address, value);
        report(address, value, true);
    }

    POLYBASIC_INLINE u8 input(u16 port) {
        beginPortCycle();
        const u8 value = chip_.ports_.read(port);
        endPortCycle();
        return value;
    }
    POLYBASIC_INLINE void output(u16 port, u8 value) {
        if (busPeriod() == 1) {
            beginPortCycle();
            chip_.ports_.write(port, value);
        } else {
            // The value is on the bus before the wait states begin.
            ++time_;
            publishTime();
            chip_.ports_.write(port, value);
            cycle(2);
        }
        endPortCycle();
    }

private:
    [[nodiscard]] POLYBASIC_INLINE unsigned busPeriod() const {
        if constexpr (Timing::observed) {
            return chip_.busPeriod_;
        } else {
            return Timing::busPeriod;
        }
    }

    /// `waitDelay`: how many T-states later than a memory cycle this kind of cycle samples WAIT.
    POLYBASIC_INLINE void cycle(unsigned length, unsigned waitDelay = 0) {
        const Cycles mask = busPeriod() - 1;
        time_ += (-(limit_ + time_ + waitDelay) & mask) + length;
    }

    POLYBASIC_INLINE void beginPortCycle() {
        cycle(3, 1);
        publishTime();
    }
    POLYBASIC_INLINE void endPortCycle() {
        ++time_;
        pages_ = &chip_.memory_.pages();
        stopBy(chip_.scheduler().deadline);
    }

    POLYBASIC_INLINE void report(u16 address, u8 value, bool written) {
        if constexpr (Timing::observed) {
            publishTime();
            chip_.observer_->accessed(AccessSpace::Memory, address, value, written);
            stopBy(chip_.scheduler().deadline);
        }
    }

    POLYBASIC_INLINE void stopBy(Cycles time) {
        const Cycles earlier = std::min(time, limit_);
        time_ += limit_ - earlier;
        limit_ = earlier;
    }

    Z80& chip_;
    const PageTable* pages_;
    Cycles limit_;
    /// Relative to the limit, so that the loop tests only a sign.
    Cycles time_;

protected:
    u16 pc;
    /// Opcode fetches in this stretch: it drives R, and dates what the last instruction did.
    u32 fetches = 0;
};

}  // namespace polybasic::z80
