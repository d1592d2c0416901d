#pragma once

#include "core/ch32v003/register_file.hpp"

namespace polybasic {

/// The core's 32-bit counter, which counts up at an eighth of the clock, or with bit 2 of CTLR at the clock.
/// Bit 0 of CTLR starts it; bit 0 of SR is set when it reaches CMP. Inaccuracies: no interrupt and no reloading.
class Ch32SysTick final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Control = 0x00, Status = 0x04, Count = 0x08, Compare = 0x10 };

    explicit Ch32SysTick(Scheduler& scheduler)
        : Ch32RegisterFile(scheduler, {{"CTLR", Control}, {"SR", Status}, {"CNT", Count}, {"CMP", Compare}}) {}

    [[nodiscard]] u32 inspect(u32 offset) const override;
    Reading load(u32 offset) override;
    void store(u32 offset, u32 value) override;
    void reset() override;
    void serialize(Archive& archive) override;

private:
    [[nodiscard]] Cycles divider() const { return bit(at(Control), 2) ? 1 : 8; }

    Cycles countedAt_ = 0;
    Cycles matchAt_ = never;
};

/// TIM1 or TIM2 as an up-counter with a period of (PSC + 1) x (ATRLR + 1) cycles.
///
/// Pins: `interrupt` out, while bit 0 of both INTFR and DMAINTENR is set. Writing 0 to a flag clears it.
/// Inaccuracies: the compare channels only read back; a new period takes effect at the next update.
class Ch32Timer final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Control = 0x00, Enables = 0x0C, Flags = 0x10, Count = 0x24, Prescaler = 0x28, Reload = 0x2C };

    explicit Ch32Timer(Scheduler& scheduler);

    [[nodiscard]] u32 inspect(u32 offset) const override;
    void store(u32 offset, u32 value) override;
    void reset() override;
    void serialize(Archive& archive) override;
    void onAlarm() override;

private:
    [[nodiscard]] Cycles prescale() const { return Cycles{low16(at(Prescaler))} + 1; }
    [[nodiscard]] Cycles period() const { return prescale() * (low16(at(Reload)) + 1); }
    void drive() { interrupt_.set(at(Flags) & at(Enables) & 1); }

    OutputPins interrupt_{*this, "interrupt", 1};
};

}  // namespace polybasic
