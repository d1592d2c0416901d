#pragma once

#include "core/base/types.hpp"

namespace polybasic {

constexpr u32 readLong(const u8* littleEndian) { return readLittleEndian<u32>(littleEndian); }
constexpr void writeLong(u8* littleEndian, u32 value) { writeLittleEndian(littleEndian, value); }

}  // namespace polybasic
