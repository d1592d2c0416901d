#include "core/ch32v003/timers.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

u32 Ch32SysTick::inspect(u32 offset) const {
    if (offset == Status && now() >= matchAt_) return 1;
    if (offset == Count && bit(at(Control), 0)) return static_cast<u32>(at(Count) + (now() - countedAt_) / divider());
    return Ch32RegisterFile::inspect(offset);
}

Peripheral::Reading Ch32SysTick::load(u32 offset) { return {inspect(offset), offset == Status ? matchAt_ : 0}; }

void Ch32SysTick::store(u32 offset, u32 value) {
    at(Status) = inspect(Status);
    at(Count) = inspect(Count);
    countedAt_ = now();
    Ch32RegisterFile::store(offset, offset == Status ? value & at(Status) : value);
    const Cycles counts = Cycles{at(Compare) - at(Count) - 1} + 1;
    matchAt_ = bit(at(Control), 0) ? now() + counts * divider() : never;
}

void Ch32SysTick::reset() {
    Ch32RegisterFile::reset();
    countedAt_ = now();
    matchAt_ = never;
}

void Ch32SysTick::serialize(Archive& archive) {
    Ch32RegisterFile::serialize(archive);
    archive(countedAt_, matchAt_);
    archive.require(countedAt_ >= 0);
}

Ch32Timer::Ch32Timer(Scheduler& scheduler)
    : Ch32RegisterFile(scheduler, {{"CTLR1", Control},
                                   {"DMAINTENR", Enables},
                                   {"INTFR", Flags},
                                   {"CNT", Count},
                                   {"PSC", Prescaler},
                                   {"ATRLR", Reload}}) {}

u32 Ch32Timer::inspect(u32 offset) const {
    if (offset == Count && alarm() != never) return low16(at(Reload) - (alarm() - now() - 1) / prescale());
    return Ch32RegisterFile::inspect(offset);
}

void Ch32Timer::store(u32 offset, u32 value) {
    const bool restarts = offset == Count || (offset == Control && bit(value ^ at(Control), 0));
    if (restarts) at(Count) = inspect(Count);
    Ch32RegisterFile::store(offset, offset == Flags ? value & at(Flags) : value);
    if (restarts) wakeAt(bit(at(Control), 0) ? now() + prescale() * (low16(at(Reload) - at(Count)) + 1) : never);
    drive();
}

void Ch32Timer::reset() {
    Ch32RegisterFile::reset();
    at(Reload) = 0xFFFF;
    wakeAt(never);
    drive();
}

void Ch32Timer::serialize(Archive& archive) {
    Ch32RegisterFile::serialize(archive);
    // An update is served within an instruction of its time; a long backlog would never be worked off.
    archive.require(alarm() >= now() - 1000);
}

void Ch32Timer::onAlarm() {
    // The counter stands still while ATRLR is zero.
    if (low16(at(Reload)) == 0) return;
    at(Flags) |= 1;
    wakeAt(now() + period());
    drive();
}

}  // namespace polybasic
