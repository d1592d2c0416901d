#include "dialects/lm80c/firmware/ticker.hpp"

#include "core/base/archive.hpp"

namespace polybasic::lm80c {
namespace {

constexpr unsigned tickChannel = 3;

}  // namespace

void Ticker::start() {
    constexpr u8 stopChannel = 0x03;
    constexpr u8 interruptingTimerBy256 = 0xA7;
    constexpr u8 hundredHertz = 144;
    constexpr u8 firstVector = 0x40;
    for (unsigned channel = 0; channel < tickChannel; ++channel) timer_.write(channel, stopChannel);
    timer_.write(tickChannel, interruptingTimerBy256);
    timer_.write(tickChannel, hundredHertz);
    timer_.write(0, firstVector);
    workspace_.setLongWord(Field::Ticks, 0);
    nextTick_ = vm_.clock.now + period();
}

Cycles Ticker::period() const { return Cycles{256} * timer_.timeConstant(tickChannel); }

void Ticker::passTicks() {
    const Cycles now = vm_.clock.now;
    bool scanned = false;
    while (nextTick_ <= now) {
        const Cycles count = busy() ? 1 : (now - nextTick_) / period() + 1;
        const u32 ticks = workspace_.longWord(Field::Ticks) + static_cast<u32>(count);
        workspace_.setLongWord(Field::Ticks, ticks);
        nextTick_ += count * period();
        editor_.blink();
        sound_.tick();
        if (count == 1 && ticks % 2 != 0) continue;
        scanned = true;
        if (keys_.busy()) keys_.scan();
    }
    if (scanned) sound_.leaveAsAfterKeyScan();
}

void Ticker::serialize(Archive& archive) {
    archive(nextTick_);
    archive.require(nextTick_ > vm_.clock.now - 600 * vm_.clock.hertz() &&
                    nextTick_ < vm_.clock.now + vm_.clock.hertz());
}

}  // namespace polybasic::lm80c
