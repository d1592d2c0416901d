#include "dialects/lm80c/firmware/ticker.hpp"

#include "core/base/archive.hpp"
#include "dialects/basic/machine_code/registers.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u8 hundredHertz = 144;

}  // namespace

void Ticker::start() {
    constexpr u8 stopChannel = 0x03;
    constexpr u8 interruptingTimerBy256 = 0xA7;
    constexpr u8 firstVector = 0x40;
    Z80Ctc& timer = interrupts.timer;
    for (unsigned other = 0; other < channel; ++other) timer.write(other, stopChannel);
    timer.write(channel, interruptingTimerBy256);
    timer.write(channel, hundredHertz);
    timer.write(0, firstVector);
    workspace_.setLongWord(Field::Ticks, 0);
    nextTick_ = vm_.clock.now + period();
    followsClock_ = true;
    interrupts.reset();
    basic::setInterrupts(vm_.processor().state(), true);
}

Cycles Ticker::period() const {
    const Cycles programmed = interrupts.timer.period(channel);
    return programmed != 0 ? programmed : Cycles{256} * hundredHertz;
}

void Ticker::passTicks() {
    const Cycles now = vm_.clock.now;
    while (nextTick_ <= now) {
        const Cycles ticks = busy() && followsClock_ ? 1 : (now - nextTick_) / period() + 1;
        nextTick_ += ticks * period();
        if (followsClock_) count(ticks);
    }
}

bool Ticker::count(Cycles ticks) {
    const u32 total = workspace_.longWord(Field::Ticks) + static_cast<u32>(ticks);
    workspace_.setLongWord(Field::Ticks, total);
    editor_.blink();
    sound_.tick();
    if (ticks == 1 && total % 2 != 0) return false;
    scanKeys();
    return true;
}

void Ticker::scanKeys() {
    if (keys_.busy()) keys_.scan();
    sound_.leaveAsAfterKeyScan();
}

void Ticker::followClock(bool follows) {
    followsClock_ = follows;
    if (interrupts.timer.period(channel) != 0) nextTick_ = interrupts.timer.nextZero(channel);
}

void Ticker::resumeInterrupts() {
    basic::setInterrupts(vm_.processor().state(), true);
    vm_.clock.demandAttention();
}

void Ticker::serialize(Archive& archive) {
    archive(nextTick_);
    archive.require(nextTick_ > vm_.clock.now - 600 * vm_.clock.hertz() &&
                    nextTick_ < vm_.clock.now + vm_.clock.hertz());
}

void Ticker::serializeInterrupts(Archive& archive) { archive(followsClock_, interrupts); }

void Ticker::assumeUsualInterrupts(bool inMachineCode) {
    followsClock_ = true;
    interrupts.reset();
    if (!inMachineCode) basic::setInterrupts(vm_.processor().state(), true);
}

}  // namespace polybasic::lm80c
