#pragma once

#include "core/video/tms9918.hpp"
#include "machines/debug/shape.hpp"

namespace polybasic {

/// A TMS9918's tables, as its registers lay them out now. A tile's number counts on through the screen's thirds.
class Tms9918Tables {
public:
    using Mode = Tms9918::Mode;
    static constexpr int thirdHeight = 64;
    static constexpr u8 endOfSprites = 208;

    explicit Tms9918Tables(const Tms9918& chip) : chip_(chip) {}

    [[nodiscard]] u8 byteAt(unsigned address) const { return chip_.vram()[address % Tms9918::vramSize]; }
    [[nodiscard]] bool inThirds() const { return bit(chip_.registerValue(0), 1); }
    [[nodiscard]] int cellWidth() const { return chip_.mode() == Mode::Text ? 6 : 8; }
    [[nodiscard]] int spriteSize() const { return bit(chip_.registerValue(1), 1) ? 16 : 8; }
    [[nodiscard]] int spriteZoom() const { return chip_.registerValue(1) & 1; }
    [[nodiscard]] unsigned nameAddress(int x, int y) const {
        return chip_.nameTable() + y / 8 * chip_.columns() + x / cellWidth();
    }
    [[nodiscard]] unsigned tileAt(int x, int y) const {
        return byteAt(nameAddress(x, y)) + (inThirds() ? y / thirdHeight << 8 : 0);
    }
    [[nodiscard]] unsigned patternAddress(unsigned tile) const;
    [[nodiscard]] std::optional<u32> colourAddress(unsigned tile, int row) const;
    [[nodiscard]] u8 coloursOf(unsigned tile, int row) const;
    /// The ink or paper of such a pair, with the backdrop in place of transparency.
    [[nodiscard]] unsigned colourIn(u8 colours, bool isInk) const;
    [[nodiscard]] unsigned tileColour(unsigned tile, int x, int y) const;
    /// What the names put at a pixel of the display, and what the sprites put over it; 0 is none.
    [[nodiscard]] unsigned backgroundAt(int x, int y) const;
    [[nodiscard]] unsigned spriteColourAt(int x, int y) const;
    [[nodiscard]] int spriteX(unsigned number) const;
    /// The row of a sprite that a line of the display crosses. It is past the sprite's last if there is none.
    [[nodiscard]] int spriteRow(unsigned number, int y) const;

    [[nodiscard]] Shape patternShape(unsigned tile) const;
    /// With large sprites, the one that the pattern is a quarter of.
    [[nodiscard]] Shape spriteShape(unsigned pattern, unsigned colour) const;

protected:
    const Tms9918& chip_;

private:
    /// With the screen in thirds, the low bits of the table registers mask the tile number.
    [[nodiscard]] unsigned colourMask() const { return (chip_.registerValue(3) & 0x7FU) << 3 | 7; }
};

}  // namespace polybasic
