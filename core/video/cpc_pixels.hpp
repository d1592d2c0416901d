#pragma once

#include <array>

#include "core/base/types.hpp"

/// How the CPC packs pens into screen bytes, and which colours it has.
namespace polybasic::cpc {

inline constexpr unsigned bytesPerLine = 80;
inline constexpr unsigned screenLines = 200;
/// The distance between the lines of a character row, and the size of the ring in which each line scrolls.
inline constexpr unsigned rasterBlockSize = 0x800;

/// Mode 3 has the pixels of mode 0 and the pens of mode 1.
constexpr unsigned pixelsPerByte(unsigned mode) { return mode == 3 ? 2 : 2U << mode; }
constexpr u8 penMask(unsigned mode) { return mode == 0 ? 15 : mode == 2 ? 1 : 3; }

/// The pen of a pixel of a byte, counted from the left.
constexpr u8 penOfPixel(unsigned mode, u8 byte, unsigned pixel) {
    const unsigned bits = byte << pixel;
    return low8((bits >> 7 & 1) | (bits >> 2 & 2) | (bits >> 3 & 4) | (bits << 2 & 8)) & penMask(mode);
}

/// The bits that make up a pixel.
constexpr u8 maskOfPixel(unsigned mode, unsigned pixel) {
    return low8((mode == 2 ? 0x80 : mode == 1 ? 0x88 : 0xAA) >> pixel);
}

/// A byte whose pixels all have this pen.
constexpr u8 byteOfPen(unsigned mode, unsigned pen) {
    if (mode == 2) return bit(pen, 0) ? 0xFF : 0;
    if (mode == 1) return low8((bit(pen, 0) ? 0xF0 : 0) | (bit(pen, 1) ? 0x0F : 0));
    return low8((bit(pen, 0) ? 0xC0 : 0) | (bit(pen, 1) ? 0x0C : 0) | (bit(pen, 2) ? 0x30 : 0) | (bit(pen, 3) ? 3 : 0));
}

/// The RAM address of the first of the two bytes that the CRTC's address and raster select.
constexpr u16 videoAddress(unsigned crtcAddress, unsigned raster) {
    return low16((crtcAddress & 0x3000) << 2 | (raster & 7) << 11 | (crtcAddress & 0x3FF) << 1);
}

/// The gate array's value for each of BASIC's colours.
inline constexpr std::array<u8, 32> hardwareColours{0x14, 0x04, 0x15, 0x1C, 0x18, 0x1D, 0x0C, 0x05, 0x0D, 0x16, 0x06,
                                                    0x17, 0x1E, 0x00, 0x1F, 0x0E, 0x07, 0x0F, 0x12, 0x02, 0x13, 0x1A,
                                                    0x19, 0x1B, 0x0A, 0x03, 0x0B, 0x01, 0x08, 0x09, 0x10, 0x11};

/// 0xAARRGGBB for each of the gate array's values.
inline constexpr std::array<u32, 32> rgbOfHardwareColour = [] {
    constexpr std::array<u32, 3> levels{0x00, 0x80, 0xFF};
    constexpr unsigned distinctColours = 27;
    constexpr std::array<unsigned, 5> repeatedColours{13, 7, 25, 1, 19};
    std::array<u32, 32> table{};
    for (unsigned number = 0; number < table.size(); ++number) {
        const unsigned colour = number < distinctColours ? number : repeatedColours[number - distinctColours];
        table[hardwareColours[number]] =
            0xFF000000 | levels[colour / 3 % 3] << 16 | levels[colour / 9] << 8 | levels[colour % 3];
    }
    return table;
}();

}  // namespace polybasic::cpc
