#include "dialects/locomotive/firmware/screen.hpp"

namespace polybasic::locomotive {
namespace {

/// For each mode and row of a glyph, the bits of the cell's bytes that are ink.
constexpr auto inkBits = [] {
    std::array<std::array<std::array<u8, 4>, 256>, 3> table{};
    for (unsigned mode = 0; mode < 3; ++mode) {
        const unsigned perByte = cpc::pixelsPerByte(mode);
        for (unsigned row = 0; row < 256; ++row) {
            for (unsigned x = 0; x < 8; ++x) {
                if (bit(row, 7 - x)) table[mode][row][x / perByte] |= cpc::maskOfPixel(mode, x % perByte);
            }
        }
    }
    return table;
}();

}  // namespace

void Screen::switchOn() {
    constexpr std::array<u8, 10> standardPicture{63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7};
    for (u8 number = low8(standardPicture.size()); number-- > 0;)
        video_.crtc().setRegister(number, standardPicture[number]);
    video_.crtc().restartFrame();
    frames_.restart();
    setPlace(0xC0, 0);
    setMode(1);
    inkMode = InkMode::Replace;
}

void Screen::setMode(unsigned mode) {
    mode_ = low8(mode);
    setHardwareMode(mode);
}

void Screen::setHardwareMode(unsigned mode) {
    hardwareMode_ = low8(mode);
    restoreHardwareMode();
}

void Screen::restoreHardwareMode() {
    video_.write(0,
                 CpcGateArray::setModeAndRoms | CpcGateArray::lowerRomOff | CpcGateArray::upperRomOff | hardwareMode_);
}

void Screen::setPlace(u8 page, unsigned offset, bool shown) {
    page_ = page & 0xC0;
    offset_ = offset & (cpc::rasterBlockSize - 2);
    if (!shown) return;
    video_.crtc().setRegister(CrtcCounters::StartHigh, low8(page_ >> 2 | offset_ >> 9));
    video_.crtc().setRegister(CrtcCounters::StartLow, low8(offset_ >> 1));
}

void Screen::clear() {
    setPlace(page_, 0);
    for (unsigned start = 0; start < 8 * cpc::rasterBlockSize; start += PageTable::pageSize) {
        std::fill_n(&ram_[word(page_, 0) + start], PageTable::pageSize, 0);
    }
    frames_.charge(cost::clearScreen);
}

void Screen::drawGlyph(unsigned column, unsigned row, const Glyph& glyph, u8 pen, std::optional<u8> paper) {
    const u8 ink = byteOf(pen);
    const u8 background = byteOf(paper.value_or(0));
    const unsigned width = bytesPerCell();
    for (unsigned part = 0; part < width; ++part) {
        const u16 top = address(column * width + part, row * 8);
        for (unsigned line = 0; line < glyph.size(); ++line) {
            u8& byte = ram_[top + line * cpc::rasterBlockSize];
            const u8 mask = inkBits[mode_][glyph[line]][part];
            byte = low8((ink & mask) | ((paper ? background : byte) & ~mask));
        }
    }
    frames_.charge(cost::glyph[mode_]);
}

Glyph Screen::shapeAt(unsigned column, unsigned row, u8 pen) const {
    Glyph shape{};
    for (unsigned line = 0; line < shape.size(); ++line) {
        for (unsigned x = 0; x < 8; ++x) {
            if (penAt(column * 8 + x, cpc::screenLines - 1 - row * 8 - line) == pen) shape[line] |= low8(0x80 >> x);
        }
    }
    return shape;
}

void Screen::invertCell(unsigned column, unsigned row, u8 pen, u8 paper) {
    for (unsigned line = 0; line < 8; ++line) {
        for (unsigned part = 0; part < bytesPerCell(); ++part) {
            ram_[address(column * bytesPerCell() + part, row * 8 + line)] ^= byteOf(pen ^ paper);
        }
    }
}

void Screen::fillBytes(unsigned byteColumn, unsigned width, unsigned line, unsigned height, u8 value) {
    for (unsigned y = line; y < line + height; ++y) {
        for (unsigned x = byteColumn; x < byteColumn + width; ++x) ram_[address(x, y)] = value;
    }
    frames_.charge(cost::fillBox + height * (cost::fillLine + width * cost::fillByte));
}

void Screen::fill(CellBox box, u8 value) {
    if (box.left > box.right || box.top > box.bottom) return;
    fillBytes(box.left * bytesPerCell(), (box.right - box.left + 1U) * bytesPerCell(), box.top * 8U,
              (box.bottom - box.top + 1U) * 8, value);
}

void Screen::roll(CellBox box, bool up, u8 value) {
    const unsigned left = box.left * bytesPerCell();
    const unsigned right = (box.right + 1U) * bytesPerCell();
    const int lines = (box.bottom - box.top) * 8;
    if (lines > 0) frames_.awaitFlyback();
    for (int step = 0; step < lines; ++step) {
        const unsigned to = up ? box.top * 8 + step : box.bottom * 8 + 7 - step;
        for (unsigned x = left; x < right; ++x) ram_[address(x, to)] = ram_[address(x, up ? to + 8 : to - 8)];
        frames_.charge(cost::copyLine + low8(right - left) * cost::copyByte);
    }
    box.top = box.bottom = up ? box.bottom : box.top;
    fill(box, value);
}

void Screen::rollAll(bool up, u8 value) {
    // The bytes that are out of sight are filled first, and the rest of the new row once the beam has left it.
    constexpr unsigned hidden = cpc::rasterBlockSize - rows * cpc::bytesPerLine;
    fillBytes(rows * cpc::bytesPerLine, hidden, 0, 8, value);
    frames_.awaitFlyback();
    setPlace(page_, up ? offset_ + cpc::bytesPerLine : offset_ - cpc::bytesPerLine);
    fillBytes(up ? hidden : 0, cpc::bytesPerLine - hidden, up ? (rows - 1) * 8 : 0, 8, value);
}

void Screen::serialize(Archive& archive) {
    archive(mode_, hardwareMode_, page_, offset_, inkMode);
    archive.require(mode_ < 3 && hardwareMode_ < 4 && page_ % 0x40 == 0);
}

}  // namespace polybasic::locomotive
