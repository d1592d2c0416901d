#include "zlib.h"

#include <cstring>
#include <memory>
#include <new>

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_THREAD_LOCALS
#include <stb/stb_image.h>
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

// A literal takes at most nine bits.
uLongf compressBound(uLongf size) { return size + size / 8 + 64; }

int compress(unsigned char* packed, uLongf* packedSize, const unsigned char* bytes, uLongf size) {
    constexpr int quality = 8;
    int length = 0;
    const std::unique_ptr<unsigned char, void (*)(void*)> result(
        stbi_zlib_compress(const_cast<unsigned char*>(bytes), static_cast<int>(size), &length, quality), std::free);
    if (!result) throw std::bad_alloc();
    if (static_cast<uLongf>(length) > *packedSize) return Z_BUF_ERROR;
    std::memcpy(packed, result.get(), *packedSize = length);
    return Z_OK;
}

int uncompress(unsigned char* bytes, uLongf* size, const unsigned char* packed, uLongf packedSize) {
    const int length = stbi_zlib_decode_buffer(reinterpret_cast<char*>(bytes), static_cast<int>(*size),
                                               reinterpret_cast<const char*>(packed), static_cast<int>(packedSize));
    if (length >= 0) {
        *size = length;
        return Z_OK;
    }
    const char* reason = stbi_failure_reason();
    return reason != nullptr && std::strcmp(reason, "output buffer limit") == 0 ? Z_BUF_ERROR : Z_DATA_ERROR;
}

uLongf crc32_z(uLongf sum, const unsigned char* bytes, std::size_t size) {
    constexpr uLongf polynomial = 0xEDB88320;
    sum = ~sum;
    for (std::size_t index = 0; index < size; ++index) {
        sum ^= bytes[index];
        for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ (sum & 1 ? polynomial : 0);
    }
    return ~sum;
}
