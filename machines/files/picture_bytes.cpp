#include "machines/files/picture_bytes.hpp"

namespace polybasic {

int shownHeightOf(const Picture& picture) { return picture.height * (picture.pixelAspect < 0.7 ? 2 : 1); }

Bytes rgbRowsOf(const Picture& picture) {
    const int height = shownHeightOf(picture);
    Bytes rgb;
    for (int row = 0; row < height; ++row) {
        const int first = row * picture.height / height * picture.width;
        for (const u32 pixel : std::span(picture.pixels).subspan(first, picture.width))
            rgb.insert(rgb.end(), {low8(pixel >> 16), high8(pixel), low8(pixel)});
    }
    return rgb;
}

Bytes rgbaOf(const Picture& picture) {
    Bytes bytes(4 * picture.pixels.size());
    auto next = bytes.begin();
    for (const u32 pixel : picture.pixels) {
        for (const int shift : {16, 8, 0, 24}) *next++ = low8(pixel >> shift);
    }
    return bytes;
}

}  // namespace polybasic
