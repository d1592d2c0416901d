#pragma once

#include "core/bus/device.hpp"

namespace polybasic {

/// A switch, a row of them or a potentiometer: a control that a person sets. Pins: `out`. A reset leaves it alone.
class PanelInput final : public Device {
public:
    PanelInput(Scheduler& scheduler, std::string name, unsigned width, u32 initial)
        : Device(scheduler), name_(std::move(name)), out_(*this, "out", width, initial) {}

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    [[nodiscard]] std::vector<RegisterValue> registers() const override {
        return {{"out", out_.value(), out_.width()}};
    }
    std::vector<Control> controls() override {
        const u32 maximum = lowBits(out_.width());
        return {{name_, maximum, [this] { return out_.value(); },
                 [this, maximum](u32 value) { out_.set(value & maximum); }}};
    }

private:
    std::string name_;
    OutputPins out_;
};

/// A lamp, or a row of them: a control that a person watches. Pins: `in`.
class PanelOutput final : public Device {
public:
    PanelOutput(Scheduler& scheduler, std::string name, unsigned width)
        : Device(scheduler), name_(std::move(name)), in_(*this, "in", width, 0) {}

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    [[nodiscard]] std::vector<RegisterValue> registers() const override { return {{"in", in_.value(), in_.width()}}; }
    std::vector<Control> controls() override {
        return {{name_, lowBits(in_.width()), [this] { return in_.value(); }}};
    }

private:
    std::string name_;
    InputPins in_;
};

}  // namespace polybasic
