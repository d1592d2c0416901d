#pragma once

#include "core/bus/device.hpp"
#include "core/media/drive.hpp"
#include "core/media/sord_signal.hpp"

namespace polybasic {

/// A cassette recorder with a Sord M5 tape in it, from a .cas or WAV file.
///
/// Pins: `motor` and `record` in, `signal` out. It plays while the motor runs, and whatever is recorded meanwhile goes
/// after the last block. Starting the motor at the end of the tape rewinds it.
/// Inaccuracies: the tape is kept as blocks and played at the usual speed, so only the firmware's coding survives.
class SordTapeDeck final : public Device, public Drive {
public:
    /// About what a C90 holds.
    static constexpr std::size_t capacityInBlocks = 4000;

    explicit SordTapeDeck(Scheduler& scheduler);

    void rewind();

    // For a native dialect, which moves whole blocks with the motor off.
    /// The block ahead, or null at the end of the tape.
    [[nodiscard]] const SordBlock* blockAhead() const { return block_ < tape_.size() ? &tape_[block_] : nullptr; }
    void passBlock();
    /// As on the real machine, nothing tells of a tape that is missing, protected or full.
    void record(SordBlock block);
    [[nodiscard]] Cycles durationOf(const SordBlock& block) const { return ratio_.timeOf(SordSignal(block).length()); }

    void insert(const Medium& medium) override;
    void eject() override;
    [[nodiscard]] std::optional<Image> contents() const override;

    void reset() override { rewind(); }
    void serialize(Archive& archive) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<Control> controls() override;

private:
    void motorChanged(bool running);
    void recordChanged(bool level);

    ClockRatio ratio_;
    InputPins motor_;
    InputPins record_;
    OutputPins signal_{*this, "signal", 1};

    std::optional<Medium> medium_;
    SordTape tape_;
    /// Those that `medium_` holds; the rest have been recorded since.
    std::size_t insertedBlocks_ = 0;
    SordDecoder decoder_;
    bool running_ = false;
    u32 block_ = 0;
    u32 half_ = 0;
    /// When the present half cycle began, in the signal's own time.
    i64 halfStart_ = 0;
};

}  // namespace polybasic
