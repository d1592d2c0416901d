#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

namespace polybasic {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i8 = std::int8_t;
using i16 = std::int16_t;
using i32 = std::int32_t;
using i64 = std::int64_t;
__extension__ using u128 = unsigned __int128;

using Bytes = std::vector<u8>;
using ByteView = std::span<const u8>;

/// Emulated time, in periods of the processor's clock since power-on.
using Cycles = i64;
inline constexpr Cycles never = std::numeric_limits<Cycles>::max();

constexpr u8 low8(auto value) { return static_cast<u8>(value); }
constexpr u8 high8(auto word) { return static_cast<u8>(word >> 8); }
constexpr u16 low16(auto value) { return static_cast<u16>(value); }
constexpr u16 word(u8 high, u8 low) { return static_cast<u16>(high << 8 | low); }
constexpr bool bit(auto value, unsigned index) { return ((value >> index) & 1) != 0; }

/// In one access where it can. A processor stalls when it loads a word that has just been stored byte by byte.
template <class Number>
constexpr void writeLittleEndian(u8* bytes, Number value) {
    if (std::endian::native == std::endian::little && !std::is_constant_evaluated()) {
        std::memcpy(bytes, &value, sizeof value);
    } else {
        for (unsigned index = 0; index < sizeof value; ++index) bytes[index] = low8(value >> 8 * index);
    }
}
template <class Number>
constexpr Number readLittleEndian(const u8* bytes) {
    Number value = 0;
    if (std::endian::native == std::endian::little && !std::is_constant_evaluated()) {
        std::memcpy(&value, bytes, sizeof value);
    } else {
        for (unsigned index = sizeof value; index-- > 0;) value = static_cast<Number>(value << 8 | bytes[index]);
    }
    return value;
}

constexpr u16 readWord(const u8* littleEndian) { return readLittleEndian<u16>(littleEndian); }
constexpr void writeWord(u8* littleEndian, auto value) { writeLittleEndian(littleEndian, low16(value)); }

inline ByteView asBytes(std::string_view text) { return {reinterpret_cast<const u8*>(text.data()), text.size()}; }
inline std::string_view asText(ByteView bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

}  // namespace polybasic
