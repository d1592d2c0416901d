#pragma once

#include "core/bus/device.hpp"
#include "core/media/cdt_tape.hpp"
#include "core/media/cpc_tape_image.hpp"
#include "core/media/drive.hpp"
#include "core/media/tolerant_drive.hpp"

namespace polybasic {

/// A cassette recorder for `.cdt` tapes whose PLAY key is always down.
///
/// Pins: `motor` and `write` in, `read` out.
/// Recording adds to the end of the tape, and leaves the place of playing where it was. A run of the motor that begins
/// past the start goes on from the start when it reaches the end, once, so that a search finds every file.
/// Inaccuracies: the motor takes two seconds to start, and stops at once; a TZX menu, or its request to stop, is passed
/// over.
class CdtDeck final : public Device, public Drive, public TolerantDrive {
public:
    explicit CdtDeck(Scheduler& scheduler);

    void insert(const Medium& medium) override;
    void eject() override;
    [[nodiscard]] std::optional<Image> contents() const override;
    [[nodiscard]] std::optional<std::string> mediumWarning() const override {
        return tape_ ? tape_->warning() : std::nullopt;
    }

    // For native firmware, which deals in whole blocks.
    /// Plays the next block. Null at the end of the tape.
    const TapeBlock* takeBlock();
    /// As the start of the motor does.
    void beginSearch() { windsBackAtEnd_ = place_.block != 0 || place_.pulse != 0; }
    /// Returns false if the tape cannot take it.
    bool record(TapeBlock block);

    void reset() override;
    void serialize(Archive& archive) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<Control> controls() override;

private:
    struct Place {
        void serialize(Archive& archive);

        u32 block = 0;
        u64 pulse = 0;
        /// How much of that pulse has been played.
        i64 played = 0;
    };

    [[nodiscard]] std::size_t blockCount() const { return tape_ ? tape_->blocks().size() : 0; }
    /// Whether there is a block to play, after winding back if that is due.
    bool findBlock();
    void switchMotor(bool on);
    void noteEdge();
    void finishRecording();

    std::optional<CdtTape> tape_;
    cpc::TapeForm form_ = cpc::TapeForm::Cdt;
    /// Of a tape that is not a `.cdt`: its file, and how many blocks that gave.
    Image inserted_;
    std::size_t insertedBlocks_ = 0;
    bool writeProtected_ = false;
    ClockRatio clock_;
    Place place_;
    Place placeAtMotorStart_;
    bool running_ = false;
    bool windsBackAtEnd_ = false;
    /// `never` once this run of the motor has recorded.
    i64 playsFrom_ = 0;
    i64 playedUntil_ = 0;
    i64 lastEdge_ = 0;
    i64 stoppedAt_ = 0;
    std::vector<u16> recording_;
    InputPins motor_;
    InputPins write_;
    OutputPins read_{*this, "read", 1};
};

}  // namespace polybasic
