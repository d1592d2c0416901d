#include "machines/host/png.hpp"

#include <png.h>

#include "core/base/error.hpp"
#include "machines/files/picture_bytes.hpp"

namespace polybasic {

Bytes encodePng(const Picture& picture) {
    const Bytes rgb = rgbRowsOf(picture);
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = picture.width;
    image.height = shownHeightOf(picture);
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
