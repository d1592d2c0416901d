#include "core/io/z80_ctc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "core/base/archive.hpp"

namespace polybasic {

u8 Z80Ctc::Channel::countAt(Cycles time) const {
    if (phase != Phase::Timing) return count;
    Cycles left = zeroTime - time;
    if (left <= 0) left = period() - (-left) % period();
    return low8((left + prescaler() - 1) / prescaler());
}

void Z80Ctc::Channel::start(Cycles time) {
    phase = countsEdges() ? Phase::Counting : Phase::Timing;
    zeroTime = time + prescaler() * (count == 0 ? 256 : count);
}

void Z80Ctc::Channel::serialize(Archive& archive) {
    archive(control, constant, count, phase, constantFollows, zeroTime);
    archive.require(phase <= Phase::Counting && zeroTime >= 0 && zeroTime < never / 2);
}

Z80Ctc::Z80Ctc(Scheduler& scheduler) : Device(scheduler) {
    for (unsigned index = 0; index < channelCount; ++index) {
        triggers_.emplace_back(*this, fmt::format("trigger{}", index), 1, 0,
                               [this, index](u32 level) { triggerChanged(index, level != 0); });
        if (index + 1 < channelCount) zeros_.emplace_back(*this, fmt::format("zero{}", index), 1);
    }
}

void Z80Ctc::reset() {
    channels_ = {};
    vector_ = pending_ = inService_ = 0;
    wakeAt(never);
    interruptChanged();
}

void Z80Ctc::serialize(Archive& archive) {
    if (!archive.loading()) catchUp();
    archive(channels_, vector_, pending_, inService_);
    archive.require((pending_ | inService_) < 1U << channelCount);
}

u8 Z80Ctc::read(unsigned reg) { return channels_[reg % channelCount].countAt(now()); }

void Z80Ctc::write(unsigned reg, u8 value) {
    catchUp();
    const unsigned index = reg % channelCount;
    if (channels_[index].constantFollows) {
        writeConstant(channels_[index], value);
    } else if (bit(value, 0)) {
        writeControl(index, value);
    } else if (index == 0) {
        vector_ = value & 0xF8;
    }
    schedule();
}

void Z80Ctc::writeControl(unsigned index, u8 value) {
    constexpr u8 modeAndPrescaler = 0x60;
    Channel& channel = channels_[index];
    const bool running = channel.phase >= Phase::Timing;
    const bool rateChanges = ((channel.control ^ value) & modeAndPrescaler) != 0;
    channel.count = channel.countAt(now());
    channel.control = value;
    channel.constantFollows = bit(value, 2);
    if (bit(value, 1)) {
        channel.phase = Phase::Stopped;
    } else if (running && rateChanges) {
        channel.start(now());
    }
    if (channel.interrupts() || !bit(pending_, index)) return;
    pending_ &= low8(~(1U << index));
    interruptChanged();
}

void Z80Ctc::writeConstant(Channel& channel, u8 value) {
    channel.constant = value;
    channel.constantFollows = false;
    // A channel that is running takes the new constant at its next zero.
    if (channel.phase >= Phase::Timing) return;
    channel.count = value;
    if (!channel.countsEdges() && channel.startsOnTrigger()) {
        channel.phase = Phase::AwaitingTrigger;
    } else {
        channel.start(now());
    }
}

void Z80Ctc::triggerChanged(unsigned index, bool level) {
    Channel& channel = channels_[index];
    if (level != channel.onRisingEdge()) return;
    if (channel.phase == Phase::AwaitingTrigger) {
        channel.start(now());
        schedule();
    } else if (channel.phase == Phase::Counting && --channel.count == 0) {
        channel.count = channel.constant;
        reachZero(index);
    }
}

void Z80Ctc::catchUp() {
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        if (channel.phase != Phase::Timing || channel.zeroTime > now()) continue;
        // Several zeros can have passed only if nobody could tell them from one.
        const Cycles late = now() - channel.zeroTime;
        channel.zeroTime +=
            late < channel.period() ? channel.period() : (late / channel.period() + 1) * channel.period();
        reachZero(index);
    }
    schedule();
}

void Z80Ctc::reachZero(unsigned index) {
    const auto mask = low8(1U << index);
    if (channels_[index].interrupts() && (pending_ & mask) == 0) {
        pending_ |= mask;
        interruptChanged();
    }
    if (index >= zeros_.size() || (pulsing_ & mask) != 0) return;
    pulsing_ |= mask;
    zeros_[index].set(1);
    zeros_[index].set(0);
    pulsing_ &= low8(~mask);
}

void Z80Ctc::schedule() {
    Cycles next = never;
    for (unsigned index = 0; index < channelCount; ++index) {
        const Channel& channel = channels_[index];
        if (channel.phase != Phase::Timing) continue;
        const bool raisesInterrupt = channel.interrupts() && !bit(pending_, index);
        if (raisesInterrupt || (index < zeros_.size() && zeros_[index].watched())) {
            next = std::min(next, channel.zeroTime);
        }
    }
    wakeAt(next);
}

unsigned Z80Ctc::requester() const {
    const unsigned first = std::countr_zero(pending_ | inService_ | 1U << channelCount);
    return bit(inService_, first) ? channelCount : first;
}

u8 Z80Ctc::acknowledgeInterrupt() {
    catchUp();
    const unsigned index = requester() % channelCount;
    pending_ &= low8(~(1U << index));
    inService_ |= low8(1U << index);
    schedule();
    return vectorOf(index);
}

Cycles Z80Ctc::nextZero(unsigned channel) {
    catchUp();
    return channels_[channel].zeroTime;
}

bool Z80Ctc::takeInterrupt(unsigned channel) {
    if (!bit(pending_, channel)) return false;
    catchUp();
    pending_ &= low8(~(1U << channel));
    schedule();
    interruptChanged();
    return true;
}

void Z80Ctc::endInterrupt() { inService_ &= low8(inService_ - 1); }

std::vector<RegisterValue> Z80Ctc::registers() const {
    static constexpr std::array phaseNames{"stopped", "waiting for its trigger", "timer", "counter"};
    std::vector<RegisterValue> values{{"vector", vector_}, {"pending", pending_, 4}, {"in service", inService_, 4}};
    for (unsigned index = 0; index < channelCount; ++index) {
        const Channel& channel = channels_[index];
        std::string meaning = phaseNames[static_cast<std::size_t>(channel.phase)];
        if (channel.phase == Phase::Timing)
            meaning += fmt::format(", {:.1f} Hz", 1 / scheduler().secondsIn(channel.period()));
        if (channel.interrupts()) meaning += ", interrupts";
        values.push_back({fmt::format("control {}", index), channel.control, 8, meaning});
        values.push_back({fmt::format("constant {}", index), channel.constant});
        values.push_back({fmt::format("count {}", index), channel.countAt(now())});
    }
    return values;
}

}  // namespace polybasic
