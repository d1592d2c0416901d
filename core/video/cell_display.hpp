#pragma once

#include <array>
#include <optional>

#include "core/bus/device.hpp"
#include "core/video/video_source.hpp"

namespace polybasic {

/// The VGA picture that TinyBasRV's firmware makes: 25 rows of 32 cells in the processor's RAM, each one of 128 glyphs
/// of 8x8 pixels, white on black. The engine supplies the glyphs. There are no pins or registers.
///
/// Inaccuracy: the picture is drawn from the cells when it is asked for, not from the pixels that the firmware shifts
/// out.
class CellDisplay final : public Device, public VideoSource {
public:
    static constexpr unsigned columns = 32;
    static constexpr unsigned rows = 25;
    static constexpr unsigned cellCount = columns * rows;
    static constexpr unsigned glyphCount = 128;
    static constexpr Cycles cyclesPerLine = 1504;
    /// 8 bytes a glyph, top row first, leftmost pixel in bit 7.
    using Glyphs = std::array<u8, std::size_t{glyphCount} * 8>;

    CellDisplay(Scheduler& scheduler, std::span<u8, cellCount> cells) : Device(scheduler), cells_(cells) {}

    void setGlyphs(const Glyphs& glyphs) { glyphs_ = glyphs; }
    /// The firmware is about to blink a cursor in this cell. Until `releaseCell`, dumps show what it holds now.
    void holdCell(unsigned place);
    /// Puts back what the held cell had.
    void releaseCell();
    /// Without the cursor.
    [[nodiscard]] u8 cell(unsigned place) const { return place == heldPlace_ ? heldCell_ : cells_[place]; }

    void setDrawing(bool /*drawing*/) override {}
    [[nodiscard]] const Picture& lastFrame() const override { return frame_ = still(); }
    [[nodiscard]] Picture still() const override;
    [[nodiscard]] double framesPerSecond() const override;

    void reset() override { heldPlace_.reset(); }
    void serialize(Archive& archive) override;
    std::vector<MemorySpace> memorySpaces() override;

private:
    std::span<u8, cellCount> cells_;
    Glyphs glyphs_{};
    std::optional<u16> heldPlace_;
    u8 heldCell_ = 0;
    mutable Picture frame_;
};

}  // namespace polybasic
