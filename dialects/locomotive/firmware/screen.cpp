#include "dialects/locomotive/firmware/screen.hpp"

#include <bit>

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

unsigned countIn(u8 byte) { return low8(byte - 1) + 1U; }

}  // namespace

Screen::Screen(Hardware& hardware, Interrupts& interrupts, JumpBlock& jumps)
    : hardware_(hardware),
      interrupts_(interrupts),
      jumps_(jumps),
      ram_(hardware.ram),
      screen_(hardware.banked),
      base_(hardware.of({0xB1C8, 0xB7C3})) {}

void Screen::switchOn() {
    constexpr std::array<u8, 10> standardPicture{63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7};
    Crtc6845& crtc = hardware_.video.crtc();
    for (u8 number = low8(standardPicture.size()); number-- > 0;) crtc.setRegister(number, standardPicture[number]);
}

void Screen::setMode(unsigned mode) {
    ram_[base_ + Mode] = low8(mode);
    for (unsigned x = 0; hardware_.is464() && x < 8; ++x) ram_[base_ + PixelMasks + x] = layout().pixelMask(x);
}

void Screen::setPlace(u8 page, unsigned offset) {
    ram_[base_ + Page] = page & 0xC0;
    ram_.setWord(base_ + Offset, offset & (cpc::rasterBlockSize - (hardware_.is464() ? 1 : 2)));
}

void Screen::show(u8 page, u16 offset) {
    interrupts_.catchUp();
    hardware_.video.crtc().setRegister(CrtcCounters::StartHigh, low8((page & 0xC0) >> 2 | (offset >> 9 & 3)));
    hardware_.video.crtc().setRegister(CrtcCounters::StartLow, low8(offset >> 1));
}

void Screen::clear() {
    const u8 page = layout().page;
    setPlace(page, 0);
    show();
    for (unsigned start = 0; start < 8 * cpc::rasterBlockSize; start += PageTable::pageSize)
        std::fill_n(&screen_[word(page & 0xC0, 0) + start], PageTable::pageSize, 0);
    hardware_.spend(hardware_.times.clearedScreen);
}

void Screen::setInkMode(InkMode mode) {
    ram_[base_ + InkModeJump] = opcode::Jump;
    ram_.setWord(base_ + InkModeJump + 1, hardware_.of(inkModeRoutines[low8(mode)]));
}

std::optional<Screen::InkMode> Screen::inkMode() const {
    if (jumps_.isPatched(Entry::ScrWrite) || ram_[base_ + InkModeJump] != opcode::Jump) return std::nullopt;
    const u16 routine = ram_.word(base_ + InkModeJump + 1);
    for (std::size_t mode = 0; mode < inkModeRoutines.size(); ++mode) {
        if (routine == hardware_.of(inkModeRoutines[mode])) return static_cast<InkMode>(mode);
    }
    return std::nullopt;
}

void Screen::writeThroughProgram(u16 address, u8 ink, u8 mask) {
    if (Call call{.bc = word(ink, mask), .hl = address}; !jumps_.divert(Entry::ScrWrite, call)) writeInMode(call);
}

void Screen::writeInMode(Call& call) {
    const u16 jump = low16(base_ + InkModeJump);
    jumps_.callAddress(ram_[jump] == opcode::Jump ? ram_.word(jump + 1) : jump, call);
}

u8 Screen::penAt(u16 address, u8 mask) const {
    return cpc::penOfPixel(layout().mode, screen_[address], std::countl_zero(mask));
}

bool Screen::hasUsualMasks(const ScreenLayout& shape) const {
    return !hardware_.is464() || shape.mode == 2 ||
           (ram_[base_ + PixelMasks] == shape.pixelMask(0) && ram_[base_ + PixelMasks + 1] == shape.pixelMask(1));
}

std::array<u8, 4> Screen::unpacked(u8 row) const {
    const ScreenLayout shape = layout();
    if (hasUsualMasks(shape)) return inkBits[shape.mode][row];
    const unsigned perByte = cpc::pixelsPerByte(shape.mode);
    std::array<u8, 4> bytes{};
    for (unsigned x = 0; x < 8; ++x) {
        if (bit(row, 7 - x)) bytes[x / perByte] |= ram_[base_ + PixelMasks + x % perByte];
    }
    return bytes;
}

void Screen::drawGlyph(unsigned column, unsigned row, const Glyph& glyph, u8 pen, std::optional<u8> paper) {
    const ScreenLayout shape = layout();
    const bool usual = hasUsualMasks(shape);
    const u16 corner = shape.cellAddress(column, row);
    for (unsigned part = 0; part < shape.bytesPerCell(); ++part) {
        const u16 top = ScreenLayout::movedByBytes(corner, static_cast<int>(part));
        for (unsigned line = 0; line < glyph.size(); ++line) {
            u8& byte = screen_[top + line * cpc::rasterBlockSize];
            const u8 mask = usual ? inkBits[shape.mode][glyph[line]][part] : unpacked(glyph[line])[part];
            byte = low8((pen & mask) | (paper.value_or(byte) & ~mask));
        }
    }
    hardware_.spend((paper ? hardware_.times.glyph : hardware_.times.transparentGlyph)[shape.mode]);
}

Glyph Screen::shapeAt(unsigned column, unsigned row, u8 ink) {
    const ScreenLayout shape = layout();
    Glyph glyph{};
    for (unsigned line = 0; line < glyph.size(); ++line) {
        for (unsigned x = 0; x < 8; ++x) {
            const u8 byte = screen_[shape.address((column * 8 + x) >> (shape.mode + 1), row * 8 + line)];
            if (((byte ^ ink) & shape.pixelMask(x)) == 0) glyph[line] |= low8(0x80 >> x);
        }
    }
    hardware_.spend(hardware_.times.packedCell[shape.mode]);
    return glyph;
}

void Screen::invertCell(unsigned column, unsigned row, u8 difference) {
    const ScreenLayout shape = layout();
    for (unsigned line = 0; line < 8; ++line) {
        for (unsigned part = 0; part < shape.bytesPerCell(); ++part)
            screen_[shape.address(column * shape.bytesPerCell() + part, row * 8 + line)] ^= difference;
    }
    hardware_.spend(hardware_.times.invertedCell[shape.mode]);
}

void Screen::flood(u16 address, u8 width, u8 height, u8 ink) {
    const FirmwareTimes& times = hardware_.times;
    const unsigned bytes = countIn(width);
    i64 time = 0;
    for (unsigned line = countIn(height); line > 0; --line, address = ScreenLayout::movedByLine(address, 1)) {
        const unsigned beforeWrap = std::min(bytes, cpc::rasterBlockSize - address % cpc::rasterBlockSize);
        for (unsigned index = 0; index < bytes; ++index)
            screen_[address + index - (index < beforeWrap ? 0 : cpc::rasterBlockSize)] = ink;
        time += times.floodLine + i64{bytes} * (beforeWrap < bytes ? times.wrappedFloodByte : times.floodByte);
    }
    hardware_.spend(time);
}

void Screen::fill(CellBox box, u8 ink) {
    const ScreenLayout shape = layout();
    flood(shape.cellAddress(box.left, box.top), low8((box.right - box.left + 1) * shape.bytesPerCell()),
          low8((box.bottom - box.top + 1) * 8), ink);
}

void Screen::roll(CellBox box, bool up, u8 ink) {
    const ScreenLayout shape = layout();
    const unsigned left = box.left * shape.bytesPerCell();
    const unsigned width = countIn(low8((box.right - box.left + 1) * shape.bytesPerCell()));
    const unsigned lines = low8((box.bottom - box.top) * 8);
    if (lines > 0) interrupts_.awaitFlyback();
    for (unsigned step = 0; step < lines; ++step) {
        const unsigned to = up ? box.top * 8 + step : box.bottom * 8 + 7 - step;
        for (unsigned x = left; x < left + width; ++x)
            screen_[shape.address(x, to)] = screen_[shape.address(x, up ? to + 8 : to - 8)];
    }
    hardware_.spend(i64{lines} * (hardware_.times.copiedLine + i64{width} * hardware_.times.copiedByte));
    box.top = box.bottom = up ? box.bottom : box.top;
    fill(box, ink);
}

void Screen::rollAll(bool up, u8 ink) {
    // The bytes that are out of sight are filled first, and the rest of the new row once the beam has left it.
    constexpr u8 hidden = cpc::rasterBlockSize - ScreenLayout::rows * cpc::bytesPerLine;
    const ScreenLayout before = layout();
    flood(before.cellAddress(0, ScreenLayout::rows), hidden, 8, ink);
    interrupts_.awaitFlyback();
    setPlace(before.page, up ? before.offset + cpc::bytesPerLine : before.offset - cpc::bytesPerLine);
    show();
    flood(layout().address(up ? hidden : 0, up ? cpc::screenLines - 8 : 0), cpc::bytesPerLine - hidden, 8, ink);
}

}  // namespace polybasic::locomotive
