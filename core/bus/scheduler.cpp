#include "core/bus/scheduler.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/bus/device.hpp"

namespace polybasic {

Cycles Scheduler::cyclesIn(double seconds) const {
    // Far enough from `never` that sums of times cannot overflow.
    constexpr double longest = 1e18;
    return std::llround(std::min(seconds * static_cast<double>(hertz_), longest));
}

void Scheduler::setLimit(Cycles limit) {
    limit_ = limit;
    deadline = limit;
    for (const Device* device : devices_) deadline = std::min(deadline, device->alarm());
}

void Scheduler::wakeDueDevices() {
    const Cycles present = now;
    for (;;) {
        Device* first = nullptr;
        Cycles earliest = never;
        for (Device* device : devices_) {
            if (device->alarm() >= earliest) continue;
            earliest = device->alarm();
            first = device;
        }
        if (earliest > present) {
            now = present;
            deadline = std::min(earliest, limit_);
            return;
        }
        now = earliest;
        first->wakeAt(never);
        first->onAlarm();
    }
}

void Scheduler::idleUntil(Cycles time) {
    now = std::max(now, time);
    wakeDueDevices();
}

ClockRatio::ClockRatio(i64 machineHertz, i64 chipHertz)
    : cycles_(machineHertz / std::gcd(machineHertz, chipHertz)),
      ticks_(chipHertz / std::gcd(machineHertz, chipHertz)) {}

}  // namespace polybasic
