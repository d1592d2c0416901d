#pragma once

#include "core/base/types.hpp"

namespace polybasic {

constexpr u32 readLong(const u8* littleEndian) {
    return readWord(littleEndian) | u32{readWord(littleEndian + 2)} << 16;
}
constexpr void writeLong(u8* littleEndian, u32 value) {
    writeWord(littleEndian, value);
    writeWord(littleEndian + 2, value >> 16);
}

}  // namespace polybasic
