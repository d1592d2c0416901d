#pragma once

#include "core/base/archive.hpp"
#include "core/bus/device.hpp"

namespace polybasic {

/// A port made of plain logic: a write is held on the `out` pins, and a read gives the `in` pins.
class Latch final : public Device {
public:
    Latch(Scheduler& scheduler, u8 initial) : Device(scheduler), initial_(initial), out_(*this, "out", 8, initial) {}

    void reset() override { out_.set(initial_); }
    void serialize(Archive& /*archive*/) override {}
    u8 read(unsigned /*reg*/) override { return low8(in_.read()); }
    void write(unsigned /*reg*/, u8 value) override { out_.set(value); }
    [[nodiscard]] std::vector<RegisterValue> registers() const override {
        return {{"out", out_.value()}, {"in", in_.value()}};
    }

private:
    u8 initial_;
    InputPins in_{*this, "in", 8, 0xFF};
    OutputPins out_;
};

}  // namespace polybasic
