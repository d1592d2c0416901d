#include "dialects/locomotive/runtime/events.hpp"

#include <algorithm>
#include <utility>

namespace polybasic::locomotive {
namespace {

constexpr u8 disabledLevel = 0x20;
constexpr u8 breakLevel = 0x40;
constexpr i64 mostOwedCalls = 127;

}  // namespace

void Events::reset() {
    timers_ = {};
    owed_ = {};
    queue_.clear();
    level_ = 0;
}

void Events::startTimer(unsigned timer, unsigned delay, unsigned period) {
    update();
    timers_[timer] = {delay == 0 ? never : frames_.frames() + delay, low16(period)};
    frames_.clock.demandAttention();
}

unsigned Events::stopTimer(unsigned timer) {
    update();
    const i64 due = std::exchange(timers_[timer].dueFrame, never);
    return due == never ? 0 : low16(due - frames_.frames());
}

void Events::enqueue(unsigned source) {
    const auto lower = [&](u8 other) { return priorityOf(other) < priorityOf(source); };
    queue_.insert(std::ranges::find_if(queue_, lower), low8(source));
}

void Events::raise(unsigned source, i64 times) {
    if (owed_[source] == 0) enqueue(source);
    owed_[source] = low8(std::min(owed_[source] + times, mostOwedCalls));
    frames_.clock.demandAttention();
}

void Events::setEnabled(bool enabled) {
    level_ = low8(enabled ? level_ & ~disabledLevel : level_ | disabledLevel);
    if (ready()) frames_.clock.demandAttention();
}

Cycles Events::update() {
    const i64 frame = frames_.frames();
    i64 next = never;
    for (unsigned index = 0; index < timerCount; ++index) {
        Timer& timer = timers_[index];
        if (timer.dueFrame <= frame) {
            const i64 times = timer.period == 0 ? 1 : (frame - timer.dueFrame) / timer.period + 1;
            timer.dueFrame = timer.period == 0 ? never : timer.dueFrame + times * timer.period;
            raise(index, times);
        }
        next = std::min(next, timer.dueFrame);
    }
    return next > frame + 0xFFFF ? never : frames_.timeOfFrame(next);
}

Events::Service Events::begin() {
    const u8 source = queue_.front();
    queue_.pop_front();
    return {source, std::exchange(level_, low8(priorityOf(source)))};
}

Events::Service Events::beginBreak() { return {breakSource, std::exchange(level_, breakLevel)}; }

void Events::finish(Service service) {
    level_ = service.previousLevel;
    if (service.source < sourceCount && owed_[service.source] > 0 && --owed_[service.source] > 0)
        enqueue(service.source);
    if (ready()) frames_.clock.demandAttention();
}

void Events::serialize(Archive& archive) {
    archive(handlers, timers_, owed_, queue_, level_);
    archive.require(std::ranges::all_of(queue_, [](u8 source) { return source < sourceCount; }));
}

}  // namespace polybasic::locomotive
