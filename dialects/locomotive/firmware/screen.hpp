#pragma once

#include "core/video/cpc_gate_array.hpp"
#include "core/video/cpc_pixels.hpp"
#include "dialects/locomotive/firmware/timing.hpp"
#include "dialects/locomotive/memory/banked_ram.hpp"

namespace polybasic::locomotive {

using Glyph = std::array<u8, 8>;

/// Character cells, counted from 0 at the top left; both ends belong to it.
struct CellBox {
    bool operator==(const CellBox&) const = default;

    u8 left = 0;
    u8 right = 0;
    u8 top = 0;
    u8 bottom = 0;
};

/// The screen's memory: its mode and place, and all that is done to its bytes.
class Screen {
public:
    static constexpr unsigned rows = cpc::screenLines / 8;
    enum class InkMode : u8 { Replace, Xor, And, Or };

    Screen(CpcGateArray& video, BankedRam ram, FrameClock& frames) : video_(video), ram_(ram), frames_(frames) {}

    /// Programs the CRTC for the standard picture.
    void switchOn();
    /// 0 to 2. It clears nothing.
    void setMode(unsigned mode);
    void setHardwareMode(unsigned mode);
    /// Undoes an OUT to the gate array's mode and ROM bits, as the firmware does whenever it pages.
    void restoreHardwareMode();
    /// With `shown` false only drawing moves there.
    void setPlace(u8 page, unsigned offset, bool shown = true);
    void clear();

    [[nodiscard]] unsigned mode() const { return mode_; }
    [[nodiscard]] u8 page() const { return page_; }
    [[nodiscard]] u16 offset() const { return offset_; }
    [[nodiscard]] unsigned bytesPerCell() const { return 4U >> mode_; }
    [[nodiscard]] unsigned columns() const { return 20U << mode_; }
    [[nodiscard]] CellBox wholeBox() const { return {0, low8(columns() - 1), 0, rows - 1}; }
    [[nodiscard]] u8 masked(unsigned pen) const { return low8(pen & cpc::penMask(mode_)); }
    [[nodiscard]] u8 byteOf(unsigned pen) const { return cpc::byteOfPen(mode_, pen); }

    /// `line` counts from the top.
    [[nodiscard]] u16 address(unsigned byteColumn, unsigned line) const {
        const unsigned inBlock = (offset_ + line / 8 * cpc::bytesPerLine + byteColumn) % cpc::rasterBlockSize;
        return low16(word(page_, 0) + line % 8 * cpc::rasterBlockSize + inBlock);
    }

    /// Pixels count from the bottom left.
    [[nodiscard]] u16 pixelAddress(unsigned x, unsigned y) const {
        return address(x >> (mode_ + 1), cpc::screenLines - 1 - y);
    }
    [[nodiscard]] u8 pixelMask(unsigned x) const { return cpc::maskOfPixel(mode_, x % (2U << mode_)); }
    [[nodiscard]] u8 penAt(unsigned x, unsigned y) const {
        return cpc::penOfPixel(mode_, ram_[pixelAddress(x, y)], x % (2U << mode_));
    }
    void setPixel(unsigned x, unsigned y, u8 penByte, InkMode how);

    void drawGlyph(unsigned column, unsigned row, const Glyph& glyph, u8 pen, std::optional<u8> paper);
    /// The pixels of a cell that have this pen.
    [[nodiscard]] Glyph shapeAt(unsigned column, unsigned row, u8 pen) const;
    /// Exchanges two pens in a cell.
    void invertCell(unsigned column, unsigned row, u8 pen, u8 paper);
    void fillBytes(unsigned byteColumn, unsigned width, unsigned line, unsigned height, u8 value);
    void fill(CellBox box, u8 value);
    /// Moves the box's contents by a row, and fills the row that comes free.
    void roll(CellBox box, bool up, u8 value);
    /// The same for the whole screen, by moving its start.
    void rollAll(bool up, u8 value);

    void serialize(Archive& archive);

    InkMode inkMode = InkMode::Replace;

private:
    CpcGateArray& video_;
    BankedRam ram_;
    FrameClock& frames_;
    u8 mode_ = 1;
    u8 hardwareMode_ = 1;
    u8 page_ = 0xC0;
    u16 offset_ = 0;
};

inline void Screen::setPixel(unsigned x, unsigned y, u8 penByte, InkMode how) {
    u8& byte = ram_[pixelAddress(x, y)];
    const u8 mask = pixelMask(x);
    switch (how) {
    case InkMode::Replace: byte = low8((byte & ~mask) | (penByte & mask)); break;
    case InkMode::Xor: byte ^= penByte & mask; break;
    case InkMode::And: byte &= low8(penByte | ~mask); break;
    case InkMode::Or: byte |= penByte & mask; break;
    }
}

}  // namespace polybasic::locomotive
