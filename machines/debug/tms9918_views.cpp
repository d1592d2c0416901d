#include "core/video/tms9918.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic {
namespace {

/// The chip's tables, as its registers lay them out.
class TileTables {
    using Mode = Tms9918::Mode;

public:
    explicit TileTables(const Tms9918& chip) : chip_(chip) {}

    [[nodiscard]] Picture drawNames() const {
        const int width = cellWidth();
        return paintPicture(static_cast<int>(chip_.columns()) * width, Tms9918::activeHeight, [&](int x, int y) {
            const unsigned tile = tileAt(x, y);
            if (chip_.mode() != Mode::Multicolour) return tilePixel(tile, x % width, y % 8);
            return rgb(byteAt(patternAddress(tile) + y / 4 % 8), x % 8 < 4);
        });
    }
    [[nodiscard]] VideoSpot nameSpot(int x, int y) const {
        const int width = cellWidth();
        return {x - x % width,
                y & ~7,
                width,
                8,
                nameAddress(x, y),
                fmt::format("column {}, row {}: tile {}, pattern at {:04X}", x / width, y / 8, tileAt(x, y) & 0xFF,
                            patternAddress(tileAt(x, y)))};
    }

    [[nodiscard]] Picture drawPatterns() const {
        return drawSheet([this](unsigned tile, int x, int y) {
            return bit(byteAt(patternAddress(tile) + y), 7 - x) ? ink : paper(tile);
        });
    }
    [[nodiscard]] VideoSpot patternSpot(int x, int y) const {
        const unsigned tile = sheetTile(x, y);
        return {x & ~7, y & ~7, 8, 8, patternAddress(tile), fmt::format("pattern {}{}", tile & 0xFF, thirdOf(tile))};
    }

    /// Each row of a tile shows its ink on the left and its paper on the right.
    [[nodiscard]] Picture drawColours() const {
        return drawSheet([this](unsigned tile, int x, int y) { return rgb(coloursOf(tile, y), x < 4); });
    }
    [[nodiscard]] VideoSpot colourSpot(int x, int y) const {
        const unsigned tile = sheetTile(x, y);
        const u8 colours = coloursOf(tile, y % 8);
        const bool byRow = chip_.mode() == Mode::Graphics2 || chip_.mode() == Mode::Multicolour;
        return {x & ~7,
                byRow ? y : y & ~7,
                8,
                byRow ? 1 : 8,
                colourAddress(tile, y % 8),
                fmt::format("tile {}{}: ink {}, paper {}", tile & 0xFF, thirdOf(tile), colours >> 4, colours & 0x0F)};
    }

    [[nodiscard]] Picture drawSprites() const {
        const int cell = spriteSize() + 2;
        return paintPicture(spritesPerRow * cell, static_cast<int>(Tms9918::spriteCount) / spritesPerRow * cell,
                            [&](int x, int y) {
                                const unsigned number = y / cell * spritesPerRow + x / cell;
                                const int column = x % cell - 1, row = y % cell - 1;
                                if (column < 0 || row < 0 || column == spriteSize() || row == spriteSize())
                                    return black;
                                const unsigned entry = chip_.spriteTable() + number * 4;
                                const unsigned shape = byteAt(entry + 2) & (spriteSize() == 16 ? 0xFCU : 0xFFU);
                                const u8 bits = byteAt(chip_.spritePatternTable() + shape * 8 + row + column / 8 * 16);
                                const unsigned colour = byteAt(entry + 3) & 0x0FU;
                                // A grey ground lets black sprites show, and transparent ones are a little lighter.
                                return !bit(bits, 7 - column % 8) ? grey : colour == 0 ? ghost : Tms9918::rgbOf(colour);
                            });
    }
    [[nodiscard]] VideoSpot spriteSpot(int x, int y) const {
        constexpr u8 endOfList = 208;
        const int cell = spriteSize() + 2;
        const unsigned number = y / cell * spritesPerRow + x / cell;
        const unsigned entry = chip_.spriteTable() + number * 4;
        bool ended = false;
        for (unsigned at = chip_.spriteTable(); at <= entry; at += 4) ended = ended || byteAt(at) == endOfList;
        return {x - x % cell,
                y - y % cell,
                cell,
                cell,
                entry,
                fmt::format("sprite {}: x {}, y {}, pattern {}, colour {}{}", number,
                            byteAt(entry + 1) - (bit(byteAt(entry + 3), 7) ? 32 : 0), byteAt(entry), byteAt(entry + 2),
                            byteAt(entry + 3) & 0x0F, ended ? " (past the end of the list)" : "")};
    }

    [[nodiscard]] Picture drawSpritePatterns() const {
        return paintPicture(sheetWidth, thirdHeight, [this](int x, int y) {
            const unsigned shape = shapeAt(x, y);
            return bit(byteAt(chip_.spritePatternTable() + shape * 8 + y % 8), 7 - x % 8) ? ink
                                                                                          : paper(sheetTile(x, y));
        });
    }
    [[nodiscard]] VideoSpot spritePatternSpot(int x, int y) const {
        return {x & ~7,
                y & ~7,
                8,
                8,
                chip_.spritePatternTable() + shapeAt(x, y) * 8,
                fmt::format("sprite pattern {}", shapeAt(x, y))};
    }

private:
    static constexpr int sheetWidth = 256;
    static constexpr int thirdHeight = 64;
    static constexpr int spritesPerRow = 8;
    static constexpr u32 ink = 0xFFE8ECF4;
    static constexpr u32 grey = 0xFF3A4050;
    static constexpr u32 ghost = 0xFF4C5468;
    static constexpr u32 black = 0xFF000000;

    /// A chequer shows where tiles end.
    static u32 paper(unsigned tile) { return (tile + tile / 32) % 2 == 0 ? 0xFF0C0E12 : 0xFF222733; }
    static unsigned sheetTile(int x, int y) { return y / 8 * (sheetWidth / 8) + x / 8; }

    template <class Paint>
    [[nodiscard]] Picture drawSheet(Paint paint) const {
        return paintPicture(sheetWidth, inThirds() ? 3 * thirdHeight : thirdHeight,
                            [&](int x, int y) { return paint(sheetTile(x, y), x % 8, y % 8); });
    }

    [[nodiscard]] u8 byteAt(unsigned address) const { return chip_.vram()[address % Tms9918::vramSize]; }
    [[nodiscard]] bool inThirds() const { return bit(chip_.registerValue(0), 1); }
    [[nodiscard]] int cellWidth() const { return chip_.mode() == Mode::Text ? 6 : 8; }
    [[nodiscard]] int spriteSize() const { return bit(chip_.registerValue(1), 1) ? 16 : 8; }
    [[nodiscard]] std::string thirdOf(unsigned tile) const {
        return inThirds() ? fmt::format(" of third {}", tile >> 8) : "";
    }
    [[nodiscard]] unsigned nameAddress(int x, int y) const {
        return chip_.nameTable() + y / 8 * chip_.columns() + x / cellWidth();
    }
    [[nodiscard]] unsigned tileAt(int x, int y) const {
        return byteAt(nameAddress(x, y)) + (inThirds() ? y / thirdHeight << 8 : 0);
    }
    /// The four quarters of a large sprite are shown together.
    [[nodiscard]] unsigned shapeAt(int x, int y) const {
        return spriteSize() == 8 ? sheetTile(x, y) : y / 16 * 64 + x / 8 * 2 + y / 8 % 2;
    }

    // With the screen in thirds, the low bits of the table registers mask the tile number.
    [[nodiscard]] unsigned colourMask() const { return (chip_.registerValue(3) & 0x7FU) << 3 | 7; }
    [[nodiscard]] unsigned patternAddress(unsigned tile) const {
        const unsigned mask =
            (chip_.registerValue(4) & 3U) << 8 | (chip_.mode() == Mode::Graphics2 ? colourMask() & 0xFF : 0xFF);
        return chip_.patternTable() + (tile & mask) * 8;
    }
    [[nodiscard]] std::optional<u32> colourAddress(unsigned tile, int row) const {
        switch (chip_.mode()) {
        case Mode::Graphics1: return chip_.colourTable() + tile / 8;
        case Mode::Graphics2: return chip_.colourTable() + (tile & colourMask()) * 8 + row;
        case Mode::Multicolour: return patternAddress(tile) + row;
        case Mode::Text: break;
        }
        return std::nullopt;
    }
    [[nodiscard]] u8 coloursOf(unsigned tile, int row) const {
        const std::optional<u32> address = colourAddress(tile, row);
        return address ? byteAt(*address) : chip_.registerValue(7);
    }
    [[nodiscard]] u32 rgb(u8 colours, bool isInk) const {
        const unsigned colour = isInk ? colours >> 4 : colours & 0x0FU;
        return Tms9918::rgbOf(colour != 0 ? colour : chip_.registerValue(7));
    }
    [[nodiscard]] u32 tilePixel(unsigned tile, int x, int y) const {
        return rgb(coloursOf(tile, y), bit(byteAt(patternAddress(tile) + y), 7 - x));
    }

    const Tms9918& chip_;
};

}  // namespace

void addTms9918Views(std::vector<VideoView>& views, const Board& board) {
    const auto* chip = board.find<Tms9918>();
    if (chip == nullptr) return;
    const auto add = [&, tables = TileTables(*chip)](const char* name, auto draw, auto spotAt) {
        views.push_back({name, std::bind_front(draw, tables), std::bind_front(spotAt, tables)});
    };
    add("Names", &TileTables::drawNames, &TileTables::nameSpot);
    add("Patterns", &TileTables::drawPatterns, &TileTables::patternSpot);
    add("Colours", &TileTables::drawColours, &TileTables::colourSpot);
    add("Sprites", &TileTables::drawSprites, &TileTables::spriteSpot);
    add("Shapes", &TileTables::drawSpritePatterns, &TileTables::spritePatternSpot);
}

}  // namespace polybasic
