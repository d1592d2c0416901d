#include "dialects/basic_f/firmware/canvas.hpp"

#include <algorithm>
#include <cstdlib>

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

constexpr unsigned patternOffset = 0x2000;
constexpr u8 inkHalf = 0xF0;
constexpr u8 paperHalf = 0x0F;

/// GMODE's first argument. The first four combine colours, and the rest combine patterns.
enum DrawMode : u8 { Replace, OrColour, AndColour, EraseColour, OrPattern, AndPattern, XorPattern, ErasePattern };

u8 withHalf(u8 colours, u8 half, u8 source) { return low8((colours & ~half) | (source & half)); }
u8 swappedHalves(u8 colours) { return low8(colours << 4 | colours >> 4); }

u8 combinedPattern(u8 mode, u8 pattern, u8 mask) {
    switch (mode) {
    case Replace: return mask;
    case OrColour:
    case OrPattern: return pattern | mask;
    case AndColour:
    case AndPattern: return pattern & mask;
    case XorPattern: return pattern ^ mask;
    default: return low8(pattern & ~mask);
    }
}

}  // namespace

void Canvas::require() const {
    if (!display_.has(Graphics2Mode)) fail(Error::WrongScreenMode);
}

void Canvas::resetPen() {
    constexpr u8 grey = 14;
    pages_.setInk(grey);
    movePen({});
    setMode(Replace);
}

void Canvas::setMode(u8 mode) {
    if (mode > ErasePattern) fail(Error::BadArgument);
    ram_[at::spriteAndDrawMode] = (ram_[at::spriteAndDrawMode] & 0xF8) | mode;
}

void Canvas::movePen(Point point) {
    ram_.setWord(at::penX, point.x);
    ram_.setWord(at::penY, point.y);
}

void Canvas::initialise() {
    require();
    resetPen();
    view_.moveTo({});
    u8 code = 0xFF;
    for (int row = 0; row < view_.height(); ++row) {
        if ((ram_[at::viewTop] + row) % 8 == 0) code = 0xFF;
        for (int column = 0; column < view_.width(); ++column, --code) {
            const Cell cell = Cell().moved(column, row);
            for (const unsigned table : {0U, patternOffset})
                display_.video.fillVram(addressOf(cell, code) + table, 8, 0);
            view_.write(cell, code);
            display_.spend(cost::initialiseCell);
        }
    }
}

unsigned Canvas::addressOf(Cell cell, u8 code) const {
    return (low8(ram_[at::viewTop] + cell.row) / 8U << 8 | code) * 8;
}

std::optional<unsigned> Canvas::addressOf(Point point) const {
    if (point.x != low8(point.x) || point.y != low8(point.y)) return std::nullopt;
    const Cell cell = Cell().moved(point.x / 8, point.y / 8);
    if (!view_.contains(cell)) return std::nullopt;
    return addressOf(cell, view_.read(cell)) + point.y % 8;
}

Canvas::Strip Canvas::read(unsigned address) const {
    return {display_.video.readVram(address | patternOffset), display_.video.readVram(address)};
}

void Canvas::write(unsigned address, Strip strip) {
    display_.video.writeVram(address | patternOffset, strip.pattern);
    display_.video.writeVram(address, strip.colours);
}

Canvas::Strip Canvas::withPattern(Strip strip, u8 pattern) const {
    const bool keeps = ram_.flag(at::keepsColours, 1);
    return {combinedPattern(mode(), strip.pattern, pattern),
            keeps ? strip.colours : withHalf(strip.colours, inkHalf, ram_[at::colours])};
}

/// A strip has two colours, so giving some pixels a third takes one of them away.
Canvas::Strip Canvas::withColour(Strip strip, u8 mask) const {
    const auto [pattern, colours] = strip;
    const u8 pen = ink() * 0x11;
    const u8 wanted = mode() == Replace ? pen : combinedPattern(mode(), colours, pen);
    const u8 swapped = swappedHalves(colours);
    const Strip overInk{mask, withHalf(swapped, inkHalf, wanted)};
    const Strip overPaper{mask, withHalf(colours, inkHalf, wanted)};
    const auto recolour = [&](u8 bits, u8 half) {
        const bool otherHalfHasIt = ((swapped ^ wanted) & half) == 0;
        return otherHalfHasIt ? Strip{low8(bits ^ mask), strip.colours}
                              : Strip{bits, withHalf(strip.colours, half, wanted)};
    };

    if (pattern == 0xFF) return overInk;
    if (pattern == 0 || colours == swapped) return overPaper;
    if ((pattern & mask) == 0) return recolour(pattern, paperHalf);
    if ((pattern & mask) == mask) return recolour(pattern, inkHalf);
    if (wanted != swappedHalves(wanted)) return {pattern, wanted};
    if ((pattern & ~mask) == 0) return overPaper;
    return (pattern | mask) == 0xFF ? overInk : recolour(pattern | mask, inkHalf);
}

void Canvas::writeMask(Point point, u8 mask) {
    const std::optional<unsigned> address = addressOf(point);
    if (!address) return;
    require();
    const Strip strip = read(*address);
    write(*address, mode() < OrPattern ? withColour(strip, mask) : withPattern(strip, mask));
    display_.spend(cost::writeStrip);
}

void Canvas::plot(Point point) {
    movePen(point);
    require();
    writeMask(point, 0x80 >> (point.x & 7));
}

bool Canvas::drawLine(Point from, Point to) {
    const Point span{to.x - from.x, to.y - from.y};
    if (span.x != static_cast<i16>(span.x) || span.y != static_cast<i16>(span.y)) return false;
    const bool steep = std::abs(span.y) > std::abs(span.x);
    const auto along = steep ? &Point::y : &Point::x;
    const auto across = steep ? &Point::x : &Point::y;
    const int length = std::abs(span.*along);
    const int tieBreak = span.*along > 0 ? 1 : 0;
    int error = 0;
    for (int step = 0;; ++step) {
        writeMask(from, 0x80 >> (from.x & 7));
        display_.spend(cost::lineStep);
        if (step == length) return true;
        from.*along += span.*along > 0 ? 1 : -1;
        error += std::abs(span.*across);
        if (2 * error > std::numeric_limits<i16>::max()) return false;
        if (2 * error + tieBreak <= length) continue;
        error -= length;
        from.*across += span.*across > 0 ? 1 : -1;
    }
}

void Canvas::drawSpan(int left, int right, int y) {
    for (int x = left; x <= right; x = (x & ~7) + 8) {
        const int last = std::min(x | 7, right);
        writeMask({x, y}, low8(0xFF >> (x & 7) & 0xFF << (7 - (last & 7))));
        display_.spend(cost::spanStrip);
    }
}

std::optional<u8> Canvas::colourAt(Point point) const {
    // The firmware reads a strip once for all its pixels.
    display_.spend(point.x % 8 == 0 ? cost::testStrip : cost::testPixel);
    const std::optional<unsigned> address = addressOf(point);
    if (!address) return std::nullopt;
    const Strip strip = read(*address);
    return bit(strip.pattern, 7 - point.x % 8) ? strip.colours >> 4 : strip.colours & paperHalf;
}

void Canvas::drawCharacter(u8 code) {
    require();
    const Cell cell = view_.cursor();
    for (unsigned row = 0; row < 8 && view_.contains(cell); ++row) {
        const unsigned address = addressOf(cell, view_.read(cell)) + row;
        write(address, withPattern(read(address), display_.video.readVram(pages_.addressInSet(0, code) + row)));
    }
    // The cursor's address stays behind until something else moves it.
    const Cell next = view_.beside(cell, TextView::Direction::Right);
    ram_[at::cursorColumn] = low8(next.column);
    ram_[at::cursorRow] = low8(next.row);
    display_.spend(cost::drawCharacter);
}

}  // namespace polybasic::basic_f
