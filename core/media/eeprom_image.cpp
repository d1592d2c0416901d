#include "core/media/eeprom_image.hpp"

#include <algorithm>
#include <bit>

#include "core/base/error.hpp"
#include "core/media/intel_hex.hpp"

namespace polybasic {

EepromImage EepromImage::blank(std::size_t size, std::string_view extension) {
    if (extension == "hex" || extension == "ihx") return {Bytes(largest, erased), size};
    return {Bytes(size, erased)};
}

EepromImage EepromImage::read(const Image& file) {
    // Intel HEX with one byte to a record takes 15 characters for each.
    Bytes bytes = file.toBytes(16 * largest);
    if (looksLikeIntelHex(bytes)) {
        bytes = decodeIntelHex(bytes, largest);
        const std::size_t extent = std::max(bytes.size(), smallest);
        bytes.resize(largest, erased);
        return {std::move(bytes), extent};
    }
    if (bytes.size() < smallest || bytes.size() > largest || !std::has_single_bit(bytes.size())) {
        refuse("an EEPROM image is Intel HEX, or has 4096, 8192, 16384, 32768 or 65536 bytes; this has {}",
               bytes.size());
    }
    return {std::move(bytes)};
}

Image EepromImage::file() const {
    if (hexExtent == 0) return Image(ByteView(bytes));
    std::size_t used = bytes.size();
    while (used > hexExtent && bytes[used - 1] == erased) --used;
    const Bytes text = encodeIntelHex(ByteView(bytes).first(std::bit_ceil(used)));
    return Image(ByteView(text));
}

}  // namespace polybasic
