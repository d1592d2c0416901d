#include "machines/debug/tms9918_tables.hpp"

#include <algorithm>

#include "machines/debug/probe.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic {
namespace {

constexpr int spritesPerLine = 4;

}  // namespace

unsigned Tms9918Tables::patternAddress(unsigned tile) const {
    const unsigned mask =
        (chip_.registerValue(4) & 3U) << 8 | (chip_.mode() == Mode::Graphics2 ? colourMask() & 0xFF : 0xFF);
    return chip_.patternTable() + (tile & mask) * 8;
}

std::optional<u32> Tms9918Tables::colourAddress(unsigned tile, int row) const {
    switch (chip_.mode()) {
    case Mode::Graphics1: return chip_.colourTable() + tile / 8;
    case Mode::Graphics2: return chip_.colourTable() + (tile & colourMask()) * 8 + row;
    case Mode::Multicolour: return patternAddress(tile) + row;
    case Mode::Text: break;
    }
    return std::nullopt;
}

u8 Tms9918Tables::coloursOf(unsigned tile, int row) const {
    const std::optional<u32> address = colourAddress(tile, row);
    return address ? byteAt(*address) : chip_.registerValue(7);
}

unsigned Tms9918Tables::colourIn(u8 colours, bool isInk) const {
    const unsigned colour = isInk ? colours >> 4 : colours & 0x0FU;
    return colour != 0 ? colour : chip_.registerValue(7) & 0x0FU;
}

unsigned Tms9918Tables::tileColour(unsigned tile, int x, int y) const {
    const bool isInk = chip_.mode() == Mode::Multicolour ? x < 4 : bit(byteAt(patternAddress(tile) + y), 7 - x);
    return colourIn(coloursOf(tile, y), isInk);
}

unsigned Tms9918Tables::backgroundAt(int x, int y) const {
    return tileColour(tileAt(x, y), x % cellWidth(), chip_.mode() == Mode::Multicolour ? y / 4 % 8 : y % 8);
}

int Tms9918Tables::spriteX(unsigned number) const {
    constexpr int earlyClockShift = 32;
    const unsigned entry = chip_.spriteTable() + number * 4;
    return byteAt(entry + 1) - (bit(byteAt(entry + 3), 7) ? earlyClockShift : 0);
}

int Tms9918Tables::spriteRow(unsigned number, int y) const {
    return low8(y - byteAt(chip_.spriteTable() + number * 4) - 1) >> spriteZoom();
}

unsigned Tms9918Tables::spriteColourAt(int x, int y) const {
    const int size = spriteSize();
    int shown = 0;
    for (unsigned number = 0; number < Tms9918::spriteCount && chip_.mode() != Mode::Text; ++number) {
        const unsigned entry = chip_.spriteTable() + number * 4;
        if (byteAt(entry) == endOfSprites) break;
        const int row = spriteRow(number, y), column = (x - spriteX(number)) >> spriteZoom();
        if (row >= size) continue;
        if (++shown > spritesPerLine) break;
        if (column < 0 || column >= size) continue;
        const unsigned pattern = byteAt(entry + 2) & (size == 16 ? 0xFCU : 0xFFU), colour = byteAt(entry + 3) & 0x0FU;
        if (colour != 0 &&
            bit(byteAt(chip_.spritePatternTable() + pattern * 8 + row + column / 8 * 16), 7 - column % 8))
            return colour;
    }
    return 0;
}

Shape Tms9918Tables::patternShape(unsigned tile) const {
    Shape shape{Shape::Kind::Pattern, tile, "vram", patternAddress(tile), cellWidth()};
    for (int row = 0; row < shape.height; ++row) {
        const u32 paper = Tms9918::rgbOf(colourIn(coloursOf(tile, row), false));
        const u32 ink = Tms9918::rgbOf(colourIn(coloursOf(tile, row), true));
        // What is drawn in the paper's own colour must still be seen.
        shape.inks.push_back(ink != paper ? ink : paper ^ 0x808080);
        shape.papers.push_back(paper);
    }
    return shape;
}

Shape Tms9918Tables::spriteShape(unsigned pattern, unsigned colour) const {
    // A grey ground lets black sprites show, and transparent ones are a little lighter.
    constexpr u32 grey = 0xFF3A4050, ghost = 0xFF5C6478;
    const int size = spriteSize();
    const unsigned first = size == 16 ? pattern & 0xFC : pattern;
    return {Shape::Kind::Sprite,
            first,
            "vram",
            chip_.spritePatternTable() + first * 8,
            size,
            size,
            std::vector(size, colour == 0 ? ghost : Tms9918::rgbOf(colour)),
            std::vector(size, grey)};
}

std::vector<SpriteEntry> spritesOf(const Machine& machine) {
    const auto* chip = machine.board().find<Tms9918>();
    if (chip == nullptr) return {};
    const Tms9918Tables tables(*chip);
    std::vector<SpriteEntry> sprites;
    std::array<int, Tms9918::activeHeight> crowd{};
    bool ended = false;
    for (unsigned number = 0; number < Tms9918::spriteCount; ++number) {
        const u32 entry = chip->spriteTable() + number * 4;
        const unsigned pattern = tables.byteAt(entry + 2), colour = tables.byteAt(entry + 3) & 0x0FU;
        ended = ended || tables.byteAt(entry) == Tms9918Tables::endOfSprites;
        bool onScreen = false, fifth = false;
        for (int y = 0; y < Tms9918::activeHeight && !ended; ++y) {
            if (tables.spriteRow(number, y) >= tables.spriteSize()) continue;
            onScreen = true;
            fifth = ++crowd[y] > spritesPerLine || fifth;
        }
        const char* remark = chip->mode() == Tms9918::Mode::Text ? "none in text mode"
                             : ended                             ? "past the end"
                             : !onScreen                         ? "off the screen"
                             : colour == 0                       ? "transparent"
                             : fifth                             ? "fifth on a line"
                                                                 : "";
        sprites.push_back({number, entry, tables.spriteX(number), tables.byteAt(entry), pattern, colour, remark,
                           tables.spriteShape(pattern, colour)});
    }
    return sprites;
}

std::optional<Beam> beamOfTms9918(const Board& board) {
    constexpr int dotsPerLine = 342;
    const auto* chip = board.find<Tms9918>();
    if (chip == nullptr) return std::nullopt;
    // The frame flag comes as the last line of the display ends.
    const int lines = chip->framesPerSecond() < 55 ? 313 : 262;
    const Cycles now = board.scheduler().now;
    const i64 frame = chip->framesAt(now);
    const Cycles next = chip->timeOfFrame(frame + 1), period = chip->timeOfFrame(frame + 2) - next;
    const i64 dots = i64{lines} * dotsPerLine - (next - now) * lines * dotsPerLine / period;
    const auto line = static_cast<int>((Tms9918::activeHeight + dots / dotsPerLine) % lines);
    const auto dot = static_cast<int>(dots % dotsPerLine);
    return Beam{
        dot + Tms9918::borderWidth, (line + Tms9918::borderHeight) % lines,
        fmt::format("line {}, dot {}{}", line, dot, line < Tms9918::activeHeight ? "" : ", border or blanking")};
}

std::optional<Probe> probeOfTms9918Pixel(const Board& board, int x, int y) {
    const auto* chip = board.find<Tms9918>();
    if (chip == nullptr) return std::nullopt;
    x -= Tms9918::borderWidth;
    y -= Tms9918::borderHeight;
    const bool inDisplay = x >= 0 && x < Tms9918::activeWidth && y >= 0 && y < Tms9918::activeHeight;
    const auto colour = [chip, x, y, inDisplay]() -> u32 {
        constexpr int textMargin = 6;
        const Tms9918Tables tables(*chip);
        const int across = chip->mode() == Tms9918::Mode::Text ? x - textMargin : x;
        if (!inDisplay || across < 0 || across >= static_cast<int>(chip->columns()) * tables.cellWidth())
            return tables.colourIn(0, false);
        const unsigned sprite = tables.spriteColourAt(x, y);
        return sprite != 0 ? sprite : tables.backgroundAt(across, y);
    };
    // A backdrop of 0 is as black as 1.
    const auto code = [colour] { return std::max<u32>(colour(), 1); };
    return Probe{inDisplay ? fmt::format("the pixel at {}, {}", x, y) : "the border",
                 [code] { return fmt::format("colour {}", code()); }, code};
}

}  // namespace polybasic
