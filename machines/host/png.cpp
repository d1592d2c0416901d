#include "machines/host/png.hpp"

#include <png.h>

#include "core/base/error.hpp"

namespace polybasic {

Bytes encodePng(const Picture& picture) {
    const int rowRepeats = picture.pixelAspect < 0.7 ? 2 : 1;
    Bytes rgb;
    for (int row = 0; row < picture.height * rowRepeats; ++row) {
        for (const u32 pixel : std::span(picture.pixels).subspan(row / rowRepeats * picture.width, picture.width)) {
            rgb.insert(rgb.end(), {low8(pixel >> 16), high8(pixel), low8(pixel)});
        }
    }
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = picture.width;
    image.height = picture.height * rowRepeats;
    image.format = PNG_FORMAT_RGB;

    png_alloc_size_t size = 0;
    png_image_write_to_memory(&image, nullptr, &size, 0, rgb.data(), 0, nullptr);
    Bytes file(size);
    if (png_image_write_to_memory(&image, file.data(), &size, 0, rgb.data(), 0, nullptr) == 0) {
        refuse("cannot make a PNG file: {}", std::string(image.message));
    }
    file.resize(size);
    return file;
}

}  // namespace polybasic
