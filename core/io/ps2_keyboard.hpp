#pragma once

#include <array>
#include <deque>

#include "core/bus/device.hpp"
#include "core/io/keyboard.hpp"

namespace polybasic {

/// A PS/2 keyboard that sends scan code set 2. A key's number is its scan code.
///
/// Pins: `clock` and `data` out, at their electrical levels. A byte is 11 bits at 12.5 kHz, valid while the clock is
/// low. The key pressed last repeats after half a second, 10.9 times a second.
/// Inaccuracies: it takes no commands, and has none of the keys that send an E0 prefix.
class Ps2Keyboard final : public Device, public Keyboard {
public:
    static constexpr u8 releasePrefix = 0xF0;
    using Receiver = std::function<void(u8)>;

    using Device::Device;

    /// For native firmware, which is given each byte as its last bit is sent.
    void setReceiver(Receiver receiver) { receiver_ = std::move(receiver); }

    void setKey(unsigned key, bool down) override;
    void releaseAllKeys() override;

    void reset() override;
    void serialize(Archive& archive) override;
    void onAlarm() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    void queue(std::initializer_list<u8> bytes);
    [[nodiscard]] Cycles microseconds(Cycles count) const;

    Receiver receiver_;
    std::array<bool, std::size_t{maximumRows} * 8> down_{};
    std::deque<u8> unsent_;
    /// Half periods of the clock since the first unsent byte began.
    u8 phase_ = 0;
    u8 repeatingKey_ = 0;
    Cycles repeatAt_ = never;
    OutputPins clock_{*this, "clock", 1, 1};
    OutputPins data_{*this, "data", 1, 1};
};

}  // namespace polybasic
