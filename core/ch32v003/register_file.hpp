#pragma once

#include <array>

#include "core/bus/device.hpp"
#include "core/cpu/peripheral.hpp"

namespace polybasic {

/// A unit of the CH32V003 whose registers read back what was written. The units that do more build on it.
class Ch32RegisterFile : public Device, public Peripheral {
public:
    struct Name {
        const char* text;
        u32 offset;
    };

    /// The names are those that the debugger shows. With none, it shows every register that is not zero.
    explicit Ch32RegisterFile(Scheduler& scheduler, std::vector<Name> names = {})
        : Device(scheduler), names_(std::move(names)) {}

    [[nodiscard]] u32 inspect(u32 offset) const override { return offset < usedSpan ? at(offset) : 0; }
    void store(u32 offset, u32 value) override {
        if (offset < usedSpan) at(offset) = value;
    }

    void reset() override { words_ = {}; }
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

protected:
    u32& at(u32 offset) { return words_[offset / 4]; }
    [[nodiscard]] u32 at(u32 offset) const { return words_[offset / 4]; }

private:
    static constexpr u32 usedSpan = 0xA0;

    std::vector<Name> names_;
    std::array<u32, usedSpan / 4> words_{};
};

/// The clock controller. Oscillators are ready, and the clock is switched, as soon as they are asked for.
/// Inaccuracy: the processor runs at the profile's clock whatever is chosen here.
class Ch32ClockControl final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Control = 0x00, Configuration = 0x04 };

    explicit Ch32ClockControl(Scheduler& scheduler)
        : Ch32RegisterFile(scheduler, {{"CTLR", Control}, {"CFGR0", Configuration}}) {}

    void store(u32 offset, u32 value) override;
};

}  // namespace polybasic
