#pragma once

#include "core/bus/device.hpp"
#include "core/io/i2c_target.hpp"

namespace polybasic {

/// The PCF8575: 16 lines on an I2C bus, moved as two bytes, the low one first.
///
/// Pins: `in` and `out`. A line that was written as 1 is only pulled up, and reads what is outside.
/// Inaccuracy: there is no interrupt output.
class Pcf8575 final : public Device, public I2cTarget {
public:
    using Device::Device;

    bool select() override;
    void receive(u8 byte) override;
    u8 transmit() override;

    void reset() override;
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    bool atHighByte_ = false;
    u8 lowByte_ = 0;
    InputPins in_{*this, "in", 16, 0xFFFF};
    OutputPins out_{*this, "out", 16, 0xFFFF};
};

}  // namespace polybasic
