#include "core/bus/pins.hpp"

#include <algorithm>

#include "core/bus/device.hpp"

namespace polybasic {

OutputPins::OutputPins(Device& owner, std::string name, unsigned width, u32 initial)
    : owner_(owner), name_(std::move(name)), width_(width), value_(initial) {
    owner.outputs_.push_back(this);
}

bool OutputPins::watched() const {
    return std::ranges::any_of(readers_, [](const InputPins* reader) { return bool(reader->onChange_); });
}

void OutputPins::change(u32 value) {
    const u32 changed = value ^ value_;
    value_ = value;
    for (const InputPins* reader : readers_) {
        if (!reader->onChange_) continue;
        const bool reached = std::ranges::any_of(reader->wires_, [&](const InputPins::Wire& wire) {
            return wire.source == this && (changed >> wire.bits.fromBit & lowBits(wire.bits.width)) != 0;
        });
        if (reached) reader->onChange_(reader->value());
    }
}

InputPins::InputPins(Device& owner, std::string name, unsigned width, u32 idle, Listener onChange)
    : name_(std::move(name)), width_(width), idle_(idle), onChange_(std::move(onChange)) {
    owner.inputs_.push_back(this);
}

u32 InputPins::read() {
    for (const Wire& wire : wires_) wire.source->owner_.catchUp();
    return value();
}

u32 InputPins::value() const {
    u32 levels = idle_;
    for (const auto& [source, bits] : wires_) {
        const u32 driven = (bits.inverted ? ~source->value_ : source->value_) >> bits.fromBit;
        const u32 mask = lowBits(bits.width) << bits.toBit;
        levels = (levels & ~mask) | (driven << bits.toBit & mask);
    }
    return levels;
}

void InputPins::connect(OutputPins& source, WireBits bits) {
    wires_.push_back({&source, bits});
    if (std::ranges::find(source.readers_, this) == source.readers_.end()) source.readers_.push_back(this);
}

}  // namespace polybasic
