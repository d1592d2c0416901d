#pragma once

#include "core/video/cpc_pixels.hpp"
#include "dialects/locomotive/firmware/interrupts.hpp"
#include "dialects/locomotive/firmware/jump_block.hpp"

namespace polybasic::locomotive {

using Glyph = std::array<u8, 8>;

/// Character cells, counted from 0 at the top left; both ends belong to it.
struct CellBox {
    bool operator==(const CellBox&) const = default;
    /// The entries take left and top in HL, and right and bottom in DE.
    static CellBox of(const Call& call) { return {call.h(), call.d(), call.l(), call.e()}; }

    u8 left = 0;
    u8 right = 0;
    u8 top = 0;
    u8 bottom = 0;
};

/// Where cells and pixels lie in the screen's memory.
struct ScreenLayout {
    static constexpr unsigned rows = cpc::screenLines / 8;

    [[nodiscard]] unsigned bytesPerCell() const { return 4U >> mode; }
    [[nodiscard]] CellBox wholeBox() const { return {0, low8((20U << mode) - 1), 0, rows - 1}; }
    [[nodiscard]] u8 encode(unsigned pen) const { return cpc::byteOfPen(mode, pen); }
    [[nodiscard]] u8 decode(u8 ink) const { return cpc::penOfPixel(mode, ink, 0); }

    /// `line` counts from the top.
    [[nodiscard]] u16 address(unsigned byteColumn, unsigned line) const {
        const unsigned inBlock = (offset + line / 8 * cpc::bytesPerLine + byteColumn) % cpc::rasterBlockSize;
        return low16(word(page, 0) + line % 8 * cpc::rasterBlockSize + inBlock);
    }
    [[nodiscard]] u16 cellAddress(unsigned column, unsigned row) const {
        return address(column * bytesPerCell(), 8 * row);
    }
    /// Pixels count from the bottom left.
    [[nodiscard]] u16 pixelAddress(unsigned x, unsigned y) const {
        return address(x >> (mode + 1), low8(cpc::screenLines - 1 - y));
    }
    [[nodiscard]] u8 pixelMask(unsigned x) const { return cpc::maskOfPixel(mode, x & ((2U << mode) - 1)); }

    /// Each line wraps round its own 2 KiB.
    static u16 movedByBytes(u16 address, int bytes) {
        return low16((address & ~(cpc::rasterBlockSize - 1)) | ((address + bytes) & (cpc::rasterBlockSize - 1)));
    }
    /// 1 is down, and -1 up.
    static u16 movedByLine(u16 address, int direction) {
        const int raster = (address >> 11 & 7) + direction;
        const u16 moved = low16((address & 0xC7FF) | (raster & 7) << 11);
        return raster == (raster & 7) ? moved : movedByBytes(moved, direction * int{cpc::bytesPerLine});
    }

    unsigned mode;
    u8 page;
    u16 offset;
};

/// The screen's memory: its mode and place, and all that is done to its bytes. An ink is a byte of pixels of one pen.
class Screen {
public:
    enum class InkMode : u8 { Replace, Xor, And, Or };
    static constexpr std::array<ByModel, 4> inkModeRoutines{
        {{0x0C6B, 0x0C70, 0x0C74}, {0x0C72, 0x0C76, 0x0C7A}, {0x0C77, 0x0C7B, 0x0C7F}, {0x0C7D, 0x0C81, 0x0C85}}};

    Screen(Hardware& hardware, Interrupts& interrupts, JumpBlock& jumps);

    /// Programs the CRTC for the standard picture.
    void switchOn();
    [[nodiscard]] ScreenLayout layout() const {
        return {std::min<unsigned>(ram_[base_ + Mode], 2), ram_[base_ + Page], ram_.word(base_ + Offset)};
    }
    [[nodiscard]] u8 modeByte() const { return ram_[base_ + Mode]; }
    /// 0 to 2. It clears nothing, and leaves the gate array as it is.
    void setMode(unsigned mode);
    /// For drawing; `show` makes the CRTC follow.
    void setPlace(u8 page, unsigned offset);
    void show(u8 page, u16 offset);
    void show() { show(layout().page, layout().offset); }
    void clear();

    void setInkMode(InkMode mode);
    /// Nothing if a program has put a routine of its own in the way.
    [[nodiscard]] std::optional<InkMode> inkMode() const;
    /// Changes the pixels of the mask.
    void setPixels(u16 address, u8 ink, u8 mask, InkMode how) const;
    /// The same through SCR WRITE; `how` is what `inkMode` gave.
    void write(u16 address, u8 ink, u8 mask, std::optional<InkMode> how) {
        how ? setPixels(address, ink, mask, *how) : writeThroughProgram(address, ink, mask);
    }
    /// What SCR WRITE does unless it is patched.
    void writeInMode(Call& call);
    /// The pen of the first pixel of the mask.
    [[nodiscard]] u8 penAt(u16 address, u8 mask) const;
    /// The same through SCR READ.
    u8 read(u16 address, u8 mask) {
        Call call{.bc = mask, .hl = address};
        return jumps_.divert(Entry::ScrRead, call) ? call.a : penAt(address, mask);
    }

    /// The bytes of a glyph's row, with the pixels of its ink set.
    [[nodiscard]] std::array<u8, 4> unpacked(u8 row) const;
    void drawGlyph(unsigned column, unsigned row, const Glyph& glyph, u8 pen, std::optional<u8> paper);
    /// The pixels of a cell that have this ink.
    [[nodiscard]] Glyph shapeAt(unsigned column, unsigned row, u8 ink);
    void invertCell(unsigned column, unsigned row, u8 difference);
    /// A width or height of 0 stands for 256.
    void flood(u16 address, u8 width, u8 height, u8 ink);
    void fill(CellBox box, u8 ink);
    /// Moves the box's contents by a row, and fills the row that comes free.
    void roll(CellBox box, bool up, u8 ink);
    /// The same for the whole screen, by moving its start.
    void rollAll(bool up, u8 ink);

private:
    /// The 464 also keeps the mask of each pixel of a byte.
    enum Variable : u8 { Mode, Offset, Page = 3, InkModeJump, PixelMasks = 7 };

    [[nodiscard]] bool hasUsualMasks(const ScreenLayout& shape) const;
    void writeThroughProgram(u16 address, u8 ink, u8 mask);

    Hardware& hardware_;
    Interrupts& interrupts_;
    JumpBlock& jumps_;
    basic::Ram ram_;
    BankedRam screen_;
    u16 base_;
};

inline void Screen::setPixels(u16 address, u8 ink, u8 mask, InkMode how) const {
    u8& byte = screen_[address];
    switch (how) {
    case InkMode::Replace: byte = low8((byte & ~mask) | (ink & mask)); break;
    case InkMode::Xor: byte ^= ink & mask; break;
    case InkMode::And: byte &= low8(ink | ~mask); break;
    case InkMode::Or: byte |= ink & mask; break;
    }
}

}  // namespace polybasic::locomotive
