#pragma once

#include <array>
#include <deque>

#include "core/bus/device.hpp"
#include "core/bus/interrupts.hpp"

namespace polybasic {

/// Zilog's Z80 CTC: four 8-bit down counters that count the machine's clock through a prescaler, or edges on a pin.
///
/// Port registers 0-3 are the channels: a write is a control word, a time constant or (channel 0) the vector; a read
/// gives the count. Pins: `trigger0` to `trigger3` in; `zero0` to `zero2` out, which pulse as a count reaches zero.
/// Inaccuracies: a pulse has no length, and a timer starts with the write rather than a few cycles after it.
class Z80Ctc final : public Device, public InterruptSource {
public:
    static constexpr unsigned channelCount = 4;

    explicit Z80Ctc(Scheduler& scheduler);

    /// 1 to 256.
    [[nodiscard]] unsigned timeConstant(unsigned channel) const { return channels_[channel].reload(); }

    // For a native engine, which answers a channel's interrupts without the processor.
    [[nodiscard]] bool interrupts(unsigned channel) const {
        return channels_[channel].interrupts() && channels_[channel].phase >= Phase::Timing;
    }
    [[nodiscard]] u8 vectorOf(unsigned channel) const { return low8(vector_ | channel << 1); }
    /// 0 unless it runs as a timer.
    [[nodiscard]] Cycles period(unsigned channel) const {
        return channels_[channel].phase == Phase::Timing ? channels_[channel].period() : 0;
    }
    /// When a timer next reaches zero.
    Cycles nextZero(unsigned channel);
    /// Withdraws the channel's request. Returns whether there was one.
    bool takeInterrupt(unsigned channel);

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

    [[nodiscard]] bool requestsInterrupt() const override { return requester() < channelCount; }
    [[nodiscard]] bool interruptInService() const override { return inService_ != 0; }
    u8 acknowledgeInterrupt() override;
    void endInterrupt() override;

private:
    enum class Phase : u8 { Stopped, AwaitingTrigger, Timing, Counting };

    struct Channel {
        [[nodiscard]] bool interrupts() const { return bit(control, 7); }
        [[nodiscard]] bool countsEdges() const { return bit(control, 6); }
        [[nodiscard]] Cycles prescaler() const { return bit(control, 5) ? 256 : 16; }
        [[nodiscard]] bool onRisingEdge() const { return bit(control, 4); }
        [[nodiscard]] bool startsOnTrigger() const { return bit(control, 3); }
        [[nodiscard]] unsigned reload() const { return constant == 0 ? 256 : constant; }
        [[nodiscard]] Cycles period() const { return prescaler() * reload(); }
        [[nodiscard]] u8 countAt(Cycles time) const;
        /// Goes on from `count` in the mode that the control word gives.
        void start(Cycles time);
        void serialize(Archive& archive);

        u8 control = 0;
        u8 constant = 0;
        /// While timing, `zeroTime` stands for it.
        u8 count = 0;
        Phase phase = Phase::Stopped;
        bool constantFollows = false;
        Cycles zeroTime = 0;
    };

    void writeControl(unsigned index, u8 value);
    void writeConstant(Channel& channel, u8 value);
    void triggerChanged(unsigned index, bool level);
    void reachZero(unsigned index);
    void schedule();
    /// The channel whose interrupt is asked for, or `channelCount`.
    [[nodiscard]] unsigned requester() const;

    std::array<Channel, channelCount> channels_{};
    u8 vector_ = 0;
    /// A bit for each channel.
    u8 pending_ = 0;
    u8 inService_ = 0;
    /// Outputs that are in mid-pulse, so that one wired back to its own trigger cannot recurse.
    u8 pulsing_ = 0;
    std::deque<InputPins> triggers_;
    std::deque<OutputPins> zeros_;
};

}  // namespace polybasic
