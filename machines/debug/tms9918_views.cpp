#include "machines/debug/tms9918_tables.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic {
namespace {

class TableViews : private Tms9918Tables {
public:
    explicit TableViews(const Tms9918& chip) : Tms9918Tables(chip) {}

    [[nodiscard]] std::pair<int, int> nameGrid() const { return {cellWidth(), 8}; }
    [[nodiscard]] std::pair<int, int> shapeGrid() const { return {spriteSize(), spriteSize()}; }
    [[nodiscard]] std::optional<Shape> namedShape(int x, int y) const { return patternShape(tileAt(x, y)); }
    [[nodiscard]] std::optional<Shape> sheetShape(int x, int y) const { return patternShape(sheetTile(x, y)); }
    [[nodiscard]] std::optional<Shape> shapeOfSprite(int x, int y) const {
        const int cell = spriteSize() + 2;
        const unsigned entry = chip_.spriteTable() + (y / cell * spritesPerRow + x / cell) * 4;
        return spriteShape(byteAt(entry + 2), byteAt(entry + 3) & 0x0FU);
    }
    [[nodiscard]] std::optional<Shape> spriteSheetShape(int x, int y) const { return spriteShape(shapeAt(x, y), 15); }

    [[nodiscard]] Picture drawNames() const {
        return paintPicture(static_cast<int>(chip_.columns()) * cellWidth(), Tms9918::activeHeight,
                            [this](int x, int y) { return Tms9918::rgbOf(backgroundAt(x, y)); });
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
        return drawSheet([this](unsigned tile, int x, int y) { return Tms9918::rgbOf(tileColour(tile, x, y)); });
    }
    [[nodiscard]] Picture drawBits() const {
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
        return drawSheet(
            [this](unsigned tile, int x, int y) { return Tms9918::rgbOf(colourIn(coloursOf(tile, y), x < 4)); });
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
        const int cell = spriteSize() + 2;
        const unsigned number = y / cell * spritesPerRow + x / cell;
        const unsigned entry = chip_.spriteTable() + number * 4;
        bool ended = false;
        for (unsigned at = chip_.spriteTable(); at <= entry; at += 4) ended = ended || byteAt(at) == endOfSprites;
        return {x - x % cell,
                y - y % cell,
                cell,
                cell,
                entry,
                fmt::format("sprite {}: x {}, y {}, pattern {}, colour {}{}", number, spriteX(number), byteAt(entry),
                            byteAt(entry + 2), byteAt(entry + 3) & 0x0F, ended ? " (past the end of the list)" : "")};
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

    [[nodiscard]] std::string thirdOf(unsigned tile) const {
        return inThirds() ? fmt::format(" of third {}", tile >> 8) : "";
    }
    /// The four quarters of a large sprite are shown together.
    [[nodiscard]] unsigned shapeAt(int x, int y) const {
        return spriteSize() == 8 ? sheetTile(x, y) : y / 16 * 64 + x / 8 * 2 + y / 8 % 2;
    }
};

}  // namespace

void addTms9918Views(std::vector<VideoView>& views, const Board& board) {
    const auto* chip = board.find<Tms9918>();
    if (chip == nullptr) return;
    const TableViews tables(*chip);
    const auto bound = [&](auto member) { return std::bind_front(member, tables); };
    const auto tiles = [] { return std::pair(8, 8); };
    using Views = TableViews;
    views.push_back({"Names", bound(&Views::drawNames), bound(&Views::nameSpot), bound(&Views::nameGrid),
                     bound(&Views::namedShape)});
    views.push_back(
        {"Patterns", bound(&Views::drawPatterns), bound(&Views::patternSpot), tiles, bound(&Views::sheetShape)});
    views.push_back({"Bits", bound(&Views::drawBits), bound(&Views::patternSpot), tiles, bound(&Views::sheetShape)});
    views.push_back({"Colours", bound(&Views::drawColours), bound(&Views::colourSpot), tiles});
    views.push_back(
        {"Sprites", bound(&Views::drawSprites), bound(&Views::spriteSpot), nullptr, bound(&Views::shapeOfSprite)});
    views.push_back({"Shapes", bound(&Views::drawSpritePatterns), bound(&Views::spritePatternSpot),
                     bound(&Views::shapeGrid), bound(&Views::spriteSheetShape)});
    const auto describe = [](int colour) {
        static constexpr std::array names{
            "transparent", "black",     "green",       "light green",  "dark blue",  "light blue", "dark red", "cyan",
            "red",         "light red", "dark yellow", "light yellow", "dark green", "magenta",    "grey",     "white"};
        return std::pair(fmt::format("{}\n{}", colour, names[colour]),
                         fmt::format("colour {}: {}", colour, names[colour]));
    };
    views.push_back(paletteView(16, Tms9918::rgbOf, describe));
}

}  // namespace polybasic
