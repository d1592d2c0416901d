// What the chip shows: tiles, sprites and border.
#include <algorithm>
#include <bitset>

#include "core/video/tms9918.hpp"

namespace polybasic {
namespace {

void drawPatternByte(u8* pixels, int width, u8 pattern, u8 colours) {
    for (int x = 0; x < width; ++x) pixels[x] = bit(pattern, 7 - x) ? colours >> 4 : colours & 0x0F;
}

}  // namespace

u32 Tms9918::rgbOf(unsigned colour) {
    // The luminance and colour-difference levels in TI's TMS9918/28/29 data book, as R. Nabet converted them to RGB
    // for MESS.
    static constexpr std::array<u32, 16> palette{0x000000, 0x000000, 0x21C842, 0x5EDC78, 0x5455ED, 0x7D76FC,
                                                 0xD4524D, 0x42EBF5, 0xFC5554, 0xFF7978, 0xD4C154, 0xE6CE80,
                                                 0x21B03B, 0xC95BBA, 0xCCCCCC, 0xFFFFFF};
    return 0xFF000000 | palette[colour % palette.size()];
}

Picture Tms9918::blankPicture() const {
    constexpr int width = activeWidth + 2 * borderWidth;
    constexpr int height = activeHeight + 2 * borderHeight;
    // The sampling rates that give square pixels on a 625-line and on a 525-line display.
    const double squareHertz = variant_ == Variant::Tms9929A ? 7'375'000 : 6'136'364;
    return {width, height, squareHertz / static_cast<double>(dotHertz_), std::vector<u32>(std::size_t{width} * height)};
}

Picture Tms9918::still() const {
    Picture picture = blankPicture();
    for (int y = 0; y < activeHeight; ++y) drawLine(picture, y);
    return picture;
}

void Tms9918::drawLine(Picture& picture, int y) const {
    const u32 backdrop = rgbOf(registers_[7]);
    const int firstRow = y == 0 ? 0 : y + borderHeight;
    const int endRow = y == activeHeight - 1 ? picture.height : y + borderHeight + 1;
    std::fill_n(picture.pixels.begin() + firstRow * picture.width, (endRow - firstRow) * picture.width, backdrop);
    if (!displayEnabled()) return;

    Line line{};
    drawTiles(line, y);
    if (mode() != Mode::Text) evaluateSprites(&line, y);
    u32* pixels = &picture.pixels[(y + borderHeight) * picture.width + borderWidth];
    for (int x = 0; x < activeWidth; ++x) pixels[x] = line[x] == 0 ? backdrop : rgbOf(line[x]);
}

void Tms9918::drawTiles(Line& line, int y) const {
    constexpr unsigned textMargin = 6;
    constexpr int textCellWidth = 6;
    const Mode shown = mode();
    const unsigned count = columns();
    const unsigned row = y % 8;
    const u8* names = &vram_[nameTable() + y / 8 * count];
    // With the screen in thirds, the low bits of the table registers mask the tile number.
    const unsigned third = inThirds() ? y / 64 << 8 : 0;
    const unsigned colourMask = (registers_[3] & 0x7FU) << 3 | 7;
    const unsigned patternMask = (registers_[4] & 3U) << 8 | (shown == Mode::Graphics2 ? colourMask & 0xFF : 0xFF);

    for (unsigned column = 0; column < count; ++column) {
        const unsigned tile = names[column] + third;
        const u8* pattern = &vram_[patternTable() + (tile & patternMask) * 8];
        u8* pixels = &line[shown == Mode::Text ? textMargin + column * textCellWidth : column * 8];
        switch (shown) {
        case Mode::Graphics1: drawPatternByte(pixels, 8, pattern[row], vram_[colourTable() + tile / 8]); break;
        case Mode::Graphics2:
            drawPatternByte(pixels, 8, pattern[row], vram_[colourTable() + (tile & colourMask) * 8 + row]);
            break;
        case Mode::Multicolour: drawPatternByte(pixels, 8, 0xF0, pattern[y / 4 % 8]); break;
        case Mode::Text:
            drawPatternByte(pixels, textCellWidth, showsBars() ? 0xF0 : pattern[row], registers_[7]);
            break;
        }
    }
}

u8 Tms9918::evaluateSprites(Line* line, int y) const {
    constexpr u8 endOfList = 208;
    constexpr int spritesPerLine = 4;
    constexpr int earlyClockShift = 32;
    const bool large = bit(registers_[1], 1);
    const int zoom = registers_[1] & 1;
    const int size = (large ? 16 : 8) << zoom;

    std::bitset<activeWidth> covered;
    std::bitset<activeWidth> coloured;
    u8 status = 0;
    int shown = 0;
    for (u8 number = 0; number < spriteCount; ++number) {
        const u8* sprite = &vram_[spriteTable() + number * 4];
        if (sprite[0] == endOfList) return status | number;
        const int row = low8(y - sprite[0] - 1);
        if (row >= size) continue;
        if (++shown > spritesPerLine) return status | fifthSpriteFlag | number;

        const u8* pattern = &vram_[spritePatternTable() + (large ? sprite[2] & 0xFC : sprite[2]) * 8 + (row >> zoom)];
        const u16 shape = word(pattern[0], large ? pattern[16] : 0);
        const int left = sprite[1] - (bit(sprite[3], 7) ? earlyClockShift : 0);
        const u8 colour = sprite[3] & 0x0F;
        for (int x = std::max(left, 0); shape != 0 && x < std::min(left + size, activeWidth); ++x) {
            if (!bit(shape, 15 - ((x - left) >> zoom))) continue;
            if (covered[x]) status |= collisionFlag;
            covered[x] = true;
            if (line == nullptr || colour == 0 || coloured[x]) continue;
            coloured[x] = true;
            (*line)[x] = colour;
        }
    }
    return status | spriteNumberMask;
}

}  // namespace polybasic
