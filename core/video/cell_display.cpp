#include "core/video/cell_display.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

void CellDisplay::holdCell(unsigned place) {
    if (place >= cellCount) return;
    heldPlace_ = low16(place);
    heldCell_ = cells_[place];
}

void CellDisplay::releaseCell() {
    if (heldPlace_) cells_[*heldPlace_] = heldCell_;
    heldPlace_.reset();
}

Picture CellDisplay::still() const {
    constexpr int width = 304, height = 240, left = 24, top = 20;
    constexpr u32 black = 0xFF000000, white = 0xFFFFFFFF;
    // Dots leave at 12 MHz on a raster made for 25.175 MHz, and every row is shown twice.
    constexpr double aspect = 25.175 / 12 / 2;
    Picture picture{width, height, aspect, std::vector<u32>(std::size_t{width} * height, black)};
    for (unsigned y = 0; y < rows * 8; ++y) {
        u32* pixel = &picture.pixels[(top + y) * width + left];
        for (unsigned column = 0; column < columns; ++column) {
            const u8 ink = glyphs_[cells_[y / 8 * columns + column] % glyphCount * 8 + y % 8];
            for (unsigned x = 0; x < 8; ++x) *pixel++ = bit(ink, 7 - x) ? white : black;
        }
    }
    return picture;
}

double CellDisplay::framesPerSecond() const {
    constexpr Cycles linesPerFrame = 525;
    return 1 / scheduler().secondsIn(linesPerFrame * cyclesPerLine);
}

void CellDisplay::serialize(Archive& archive) {
    archive(heldPlace_, heldCell_);
    archive.require(heldPlace_.value_or(0) < cellCount);
}

std::vector<MemorySpace> CellDisplay::memorySpaces() {
    const auto write = [this](u32 place, u8 value) {
        if (place == heldPlace_) heldCell_ = value;
        cells_[place % cellCount] = value;
    };
    return {{.name = "vram",
             .size = cellCount,
             .read = [this](u32 place) { return cell(place % cellCount); },
             .write = write}};
}

}  // namespace polybasic
