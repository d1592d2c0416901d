#pragma once

// The part of zlib that states and tapes use, made with stb: Debian has no zlib for Emscripten.

#include <cstddef>

using uLongf = unsigned long;
enum { Z_OK = 0, Z_DATA_ERROR = -3, Z_BUF_ERROR = -5 };

uLongf compressBound(uLongf size);
int compress(unsigned char* packed, uLongf* packedSize, const unsigned char* bytes, uLongf size);
int uncompress(unsigned char* bytes, uLongf* size, const unsigned char* packed, uLongf packedSize);
uLongf crc32_z(uLongf sum, const unsigned char* bytes, std::size_t size);
