#pragma once

#include "core/bus/device.hpp"

namespace polybasic {

/// Eight lamps on the `in` pins, shown as the output "leds".
class LedRow final : public Device {
public:
    using Device::Device;

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    std::vector<Control> controls() override {
        return {{.name = "leds", .maximum = 0xFF, .get = [this] { return in_.value(); }}};
    }

private:
    InputPins in_{*this, "in", 8, 0};
};

}  // namespace polybasic
