#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;
class Device;
class InputPins;

/// A named group of 1 to 32 lines that a device drives. A single line is 1 when asserted, whatever its voltage.
/// As a member of a device it registers itself, and its level is saved with that device.
class OutputPins {
public:
    OutputPins(Device& owner, std::string name, unsigned width, u32 initial = 0);
    OutputPins(const OutputPins&) = delete;
    OutputPins& operator=(const OutputPins&) = delete;

    void set(u32 value) {
        if (value != value_) change(value);
    }
    [[nodiscard]] u32 value() const { return value_; }

    /// Whether any input reacts to changes at once. If none does, the owner need not wake up to make them on time.
    [[nodiscard]] bool watched() const;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] unsigned width() const { return width_; }

private:
    friend class Device;
    friend class InputPins;
    void change(u32 value);

    Device& owner_;
    std::string name_;
    unsigned width_;
    u32 value_;
    std::vector<InputPins*> readers_;
};

/// Which lines of an output reach which lines of an input.
struct WireBits {
    unsigned fromBit = 0;
    unsigned toBit = 0;
    unsigned width = 0;
    bool inverted = false;
};

/// A named group of lines that a device reads. Lines with no wire show their bit of `idle`.
class InputPins {
public:
    using Listener = std::function<void(u32)>;

    InputPins(Device& owner, std::string name, unsigned width, u32 idle, Listener onChange = {});
    InputPins(const InputPins&) = delete;
    InputPins& operator=(const InputPins&) = delete;

    /// The level now: the devices that drive it catch up first.
    u32 read();
    /// The level as last driven, with no side effect.
    [[nodiscard]] u32 value() const;

    void connect(OutputPins& source, WireBits bits);
    void connect(OutputPins& source) { connect(source, {.width = width_}); }
    /// Ties lines to fixed levels, as links on the board do.
    void tie(u32 mask, u32 levels) { idle_ = (idle_ & ~mask) | (levels & mask); }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] unsigned width() const { return width_; }

private:
    friend class OutputPins;
    struct Wire {
        OutputPins* source;
        WireBits bits;
    };

    std::string name_;
    unsigned width_;
    u32 idle_;
    Listener onChange_;
    std::vector<Wire> wires_;
};

constexpr u32 lowBits(unsigned count) { return static_cast<u32>((u64{1} << count) - 1); }

}  // namespace polybasic
