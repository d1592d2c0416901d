#pragma once

#include <vector>

#include "core/base/types.hpp"

namespace polybasic {

class Device;

/// The machine's one clock. Whoever leads (the processor or a native interpreter) adds to `now` freely until it
/// reaches `deadline`, then calls `wakeDueDevices`. Devices never tick: they catch up when accessed or woken.
class Scheduler {
public:
    explicit Scheduler(i64 cyclesPerSecond) : hertz_(cyclesPerSecond) {}
    Scheduler(const Scheduler&) = delete;
    Scheduler& operator=(const Scheduler&) = delete;

    Cycles now = 0;
    /// The earlier of the limit and the next alarm. The leader reads it again after touching any device.
    Cycles deadline = 0;

    [[nodiscard]] i64 hertz() const { return hertz_; }
    [[nodiscard]] Cycles cyclesIn(double seconds) const;
    [[nodiscard]] double secondsIn(Cycles cycles) const {
        return static_cast<double>(cycles) / static_cast<double>(hertz_);
    }

    /// Where the present run has to stop at the latest.
    void setLimit(Cycles limit);
    [[nodiscard]] Cycles limit() const { return limit_; }

    /// Makes the leader look up after its current step, as when an interrupt line has changed.
    void demandAttention() { deadline = 0; }

    /// Calls `onAlarm` of every device whose time has come, earliest first and with `now` at the time it asked for.
    void wakeDueDevices();

    /// Lets time pass with no leader.
    void idleUntil(Cycles time);

private:
    friend class Device;

    std::vector<Device*> devices_;
    i64 hertz_;
    Cycles limit_ = 0;
};

/// Converts between the machine's clock and a chip's own, exactly and without drift.
class ClockRatio {
public:
    ClockRatio(i64 machineHertz, i64 chipHertz);

    /// Whole chip periods that have passed at `time`.
    [[nodiscard]] i64 ticksAt(Cycles time) const { return scaled(time, ticks_, cycles_, 0); }
    /// The first time at which `ticks` chip periods have passed.
    [[nodiscard]] Cycles timeOf(i64 ticks) const { return scaled(ticks, cycles_, ticks_, ticks_ - 1); }

private:
    static i64 scaled(i64 value, i64 numerator, i64 denominator, i64 bias) {
        if (denominator == 1) return value * numerator;
        return value / denominator * numerator + (value % denominator * numerator + bias) / denominator;
    }

    i64 cycles_;
    i64 ticks_;
};

}  // namespace polybasic
