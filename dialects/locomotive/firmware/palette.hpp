#pragma once

#include "core/video/cpc_gate_array.hpp"
#include "dialects/locomotive/firmware/timing.hpp"

namespace polybasic::locomotive {

/// The two colours of each pen and of the border, and their flashing. Changes show from the next frame on.
class Palette {
public:
    static constexpr u8 border = 16;
    using Pair = std::array<u8, 2>;

    Palette(CpcGateArray& video, FrameClock& frames) : video_(video), frames_(frames) {}

    void reset();
    void set(u8 pen, Pair colours);
    [[nodiscard]] Pair colours(u8 pen) const { return inks_[pen]; }
    /// In frames; 0 stands for 256.
    void setPeriods(Pair periods) { periods_ = periods; }
    [[nodiscard]] Pair periods() const { return periods_; }

    /// Brings the gate array up to date.
    void update();
    /// Without waiting for the frame, as before the machine comes to rest.
    void showChanges();
    /// When `update` has to be called for the picture to change on time. Flashing alone counts only if it is watched.
    [[nodiscard]] Cycles nextChange(bool watched) const;

    void serialize(Archive& archive);

private:
    [[nodiscard]] i64 period(unsigned phase) const { return low8(periods_[phase] - 1) + 1; }
    void show();

    CpcGateArray& video_;
    FrameClock& frames_;
    std::array<Pair, border + 1> inks_{};
    Pair periods_{};
    bool secondPhase_ = false;
    i64 phaseEnd_ = 0;
    /// The frame in which changed inks are due.
    i64 changeDue_ = never;
};

}  // namespace polybasic::locomotive
