#pragma once

#include <deque>

#include "core/bus/device.hpp"

namespace polybasic::test {

/// Stands in for the rest of a board: drives a chip's inputs and records its outputs.
class Probe final : public Device {
public:
    struct Change {
        Cycles time;
        u32 value;
    };

    using Device::Device;

    /// Pins that drive the chip's input of this name.
    OutputPins& drive(Device& chip, std::string_view name) {
        InputPins& target = *chip.input(name);
        OutputPins& source = sources_.emplace_back(*this, std::string(name), target.width(), target.value());
        target.connect(source);
        return source;
    }

    /// The changes of the chip's output of this name, from now on.
    const std::vector<Change>& record(Device& chip, std::string_view name) {
        std::vector<Change>& changes = records_.emplace_back();
        OutputPins& source = *chip.output(name);
        const auto note = [this, &changes](u32 value) { changes.push_back({now(), value}); };
        sinks_.emplace_back(*this, std::string(name), source.width(), 0, note).connect(source);
        return changes;
    }

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}

private:
    std::deque<OutputPins> sources_;
    std::deque<InputPins> sinks_;
    std::deque<std::vector<Change>> records_;
};

}  // namespace polybasic::test
