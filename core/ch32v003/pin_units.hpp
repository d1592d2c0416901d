#pragma once

#include <deque>

#include "core/ch32v003/register_file.hpp"

namespace polybasic {

/// One port of 8 lines. Pins: `in`; `out`, on which an input line shows 0 only while it is pulled down.
/// Inaccuracies: an output reads back its own level, and alternate functions do not reach the pins.
class Ch32Gpio final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Configuration = 0x00, Input = 0x08, Output = 0x0C, SetAndClear = 0x10, Clear = 0x14 };

    explicit Ch32Gpio(Scheduler& scheduler);

    /// For native firmware: each sets up the line as it needs it.
    void driveLine(unsigned line, bool level);
    bool readPulledUp(unsigned line);

    [[nodiscard]] u32 inspect(u32 offset) const override;
    Reading load(u32 offset) override;
    void store(u32 offset, u32 value) override;
    void reset() override;

private:
    void configure(unsigned line, u32 setting, bool level);
    [[nodiscard]] u32 linesWhere(bool (*test)(u32 setting)) const;

    InputPins in_{*this, "in", 8, 0xFF};
    OutputPins out_{*this, "out", 8, 0xFF};
};

/// Interrupts on the edges of 8 lines. Pins: `lines` in and `interrupt` out. Writing 1 to a flag clears it.
/// Inaccuracy: the profile's wires, and not the AFIO unit, choose each line's port.
class Ch32ExternalInterrupts final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Enables = 0x00, Rising = 0x08, Falling = 0x0C, Flags = 0x14 };

    explicit Ch32ExternalInterrupts(Scheduler& scheduler)
        : Ch32RegisterFile(scheduler, {{"INTENR", Enables}, {"RTENR", Rising}, {"FTENR", Falling}, {"INTFR", Flags}}) {}

    void store(u32 offset, u32 value) override;
    void reset() override;
    void afterLoad() override { levels_ = lines_.value(); }

private:
    void sense(u32 levels);

    u32 levels_ = 0xFF;
    InputPins lines_{*this, "lines", 8, 0xFF, [this](u32 levels) { sense(levels); }};
    OutputPins interrupt_{*this, "interrupt", 1};
};

/// The 10-bit converter, for single conversions started by bit 22 of CTLR2. Pins: `channel_0` to `channel_7`, each
/// the result that it gives. Inaccuracies: a conversion always takes the longest sampling time; calibration takes none.
class Ch32Adc final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Status = 0x00, Control = 0x08, Sequence = 0x34, Result = 0x4C };
    static constexpr Cycles conversionCycles = 504;

    explicit Ch32Adc(Scheduler& scheduler);

    u32 sample(unsigned channel) { return channel < channels_.size() ? channels_[channel].read() : 0; }

    Reading load(u32 offset) override;
    void store(u32 offset, u32 value) override;
    void reset() override;
    void onAlarm() override;

private:
    std::deque<InputPins> channels_;
};

}  // namespace polybasic
