#pragma once

#include <bit>

#include "core/base/inline.hpp"
#include "core/base/types.hpp"

namespace polybasic {

POLYBASIC_INLINE u64 reversedBytes(u64 bits) {
#ifdef __wasm__
    // There is no instruction for it. The compiler would know this pattern, and make twice as many steps of it.
    constexpr u64 evenWords = 0x0000'FFFF'0000'FFFF, evenBytes = 0x00FF'00FF'00FF'00FF;
    u64 words = (std::rotl(bits, 16) & evenWords) | std::rotr(bits & evenWords, 16);
    asm("" : "+r"(words));
    return (words & evenBytes) << 8 | (words >> 8 & evenBytes);
#else
    return __builtin_bswap64(bits);
#endif
}

/// BASIC-F's real: a sign, an exponent of 16 in excess 64, and a fraction of 14 hexadecimal digits.
/// Every operation truncates, with no guard digit.
struct HexReal {
    static constexpr std::size_t size = 8;
    static constexpr unsigned fractionBits = 56;
    static constexpr u64 signBit = u64{1} << 63;
    static constexpr u64 fractionMask = (u64{1} << fractionBits) - 1;
    static constexpr int bias = 64;
    static constexpr int largestExponent = 127;

    /// In memory the exponent comes first.
    POLYBASIC_INLINE static HexReal load(const u8* bytes) { return {reversedBytes(readLittleEndian<u64>(bytes))}; }
    POLYBASIC_INLINE void store(u8* bytes) const { writeLittleEndian(bytes, reversedBytes(bits)); }

    /// Shifts out leading zero digits. `head` holds the sign and exponent in their places.
    POLYBASIC_INLINE static constexpr HexReal normalised(u64 head, u64 fraction) {
        if (fraction == 0) return {};
        const unsigned shift = (std::countl_zero(fraction) - 8U) & ~3U;
        const u64 lowering = u64{shift} << (fractionBits - 2);
        if ((head & ~signBit) < lowering) [[unlikely]]
            return {};
        return {head - lowering + (fraction << shift)};
    }
    /// Exact below 2^56.
    POLYBASIC_INLINE static constexpr HexReal of(i64 whole) {
        constexpr u64 head = u64{bias + 14} << fractionBits;
        if (whole > 0) {
            const unsigned shift = (std::countl_zero(static_cast<u64>(whole)) - 8U) & ~3U;
            return {head - (u64{shift} << (fractionBits - 2)) + (static_cast<u64>(whole) << shift)};
        }
        return whole < 0 ? normalised(head | signBit, -static_cast<u64>(whole))
                         : normalised(head, static_cast<u64>(whole));
    }

    /// The firmware looks at the first byte alone.
    [[nodiscard]] constexpr bool isZero() const { return bits >> fractionBits == 0; }
    [[nodiscard]] constexpr bool isNegative() const { return bits >= signBit; }
    [[nodiscard]] constexpr int exponent() const { return static_cast<int>(bits >> fractionBits) & largestExponent; }
    [[nodiscard]] constexpr u64 fraction() const { return bits & fractionMask; }
    [[nodiscard]] constexpr u64 head() const { return bits & ~fractionMask; }
    [[nodiscard]] constexpr HexReal magnitude() const { return {bits & ~signBit}; }
    [[nodiscard]] constexpr HexReal negated() const { return {exponent() == 0 ? 0 : bits ^ signBit}; }
    /// Orders as the values do.
    [[nodiscard]] constexpr i64 rank() const {
        const auto value = static_cast<i64>(bits);
        return value ^ static_cast<i64>(static_cast<u64>(value >> 63) >> 1);
    }
    /// The nearest whole number, halves away from zero. Anything from 65536 up gives at least that.
    [[nodiscard]] POLYBASIC_INLINE constexpr i32 rounded() const {
        constexpr i32 tooLarge = 0x10000;
        const int digits = exponent() - bias;
        if (const u64 first = bits >> fractionBits; first >= bias && first <= bias + 3) [[likely]]
            return static_cast<i32>(((fraction() >> (55 - 4 * (first - bias))) + 1) >> 1);
        if (digits < 0) return 0;
        const i32 whole = digits > 4 ? tooLarge : static_cast<i32>(((fraction() >> (55 - 4 * digits)) + 1) >> 1);
        return isNegative() ? -whole : whole;
    }
    /// Without the digits after the point.
    [[nodiscard]] constexpr HexReal truncated() const {
        const int digits = exponent() - bias;
        if (digits <= 0) return {};
        return digits >= 14 ? *this : HexReal{bits & ~(fractionMask >> 4 * digits)};
    }
    [[nodiscard]] double toDouble() const;
    constexpr bool operator==(const HexReal&) const = default;

    u64 bits = 0;
};

enum class HexFault : u8 { None, Overflow, DivisionByZero, BadArgument };

/// A value, or the reason why there is none. It comes back in two registers.
struct HexResult {
    HexReal value;
    HexFault fault = HexFault::None;
};

namespace hex {

inline constexpr HexReal one{0x4110000000000000};
inline constexpr HexResult overflow{{}, HexFault::Overflow};

POLYBASIC_INLINE constexpr HexResult add(HexReal left, HexReal right) {
    // Ordered by magnitude without a branch, since the order is seldom predictable.
    const u64 exchange = (left.bits ^ right.bits) & -static_cast<u64>(left.bits << 1 < right.bits << 1);
    const HexReal large{left.bits ^ exchange};
    const HexReal small{right.bits ^ exchange};
    const auto gap = static_cast<unsigned>(large.exponent() - small.exponent());
    if (gap >= 14) return {large};
    const u64 aligned = small.fraction() >> 4 * gap;
    const auto opposed = static_cast<u64>(static_cast<i64>(large.bits ^ small.bits) >> 63);
    const u64 sum = large.fraction() + ((aligned ^ opposed) - opposed);
    if (sum <= HexReal::fractionMask) [[likely]]
        return {HexReal::normalised(large.head(), sum)};
    if (large.exponent() == HexReal::largestExponent) [[unlikely]]
        return overflow;
    return {{large.head() + (u64{1} << HexReal::fractionBits) + (sum >> 4 & HexReal::fractionMask)}};
}

POLYBASIC_INLINE constexpr HexResult subtract(HexReal left, HexReal right) {
    return add(left, {right.bits ^ HexReal::signBit});
}

/// The first 14 digits.
POLYBASIC_INLINE constexpr u64 productOfFractions(HexReal left, HexReal right) {
    if constexpr (sizeof(void*) == sizeof(u64)) return static_cast<u64>(u128{left.bits << 8} * right.fraction() >> 64);
    // Elsewhere a 128-bit product is a slow call.
    constexpr unsigned half = HexReal::fractionBits / 2;
    const auto high = [](HexReal number) { return number.fraction() >> half; };
    const auto low = [](HexReal number) { return number.bits & ((u64{1} << half) - 1); };
    return high(left) * high(right) +
           ((high(left) * low(right) + low(left) * high(right) + (low(left) * low(right) >> half)) >> half);
}

POLYBASIC_INLINE constexpr HexResult multiply(HexReal left, HexReal right) {
    const int exponent = left.exponent() + right.exponent() - HexReal::bias;
    if (exponent < 1 || left.isZero() || right.isZero()) return {};
    if (exponent > HexReal::largestExponent) [[unlikely]]
        return overflow;
    const u64 head = ((left.bits ^ right.bits) & HexReal::signBit) | static_cast<u64>(exponent)
                                                                         << HexReal::fractionBits;
    return {HexReal::normalised(head, productOfFractions(left, right))};
}

/// The dividend loses its last digit.
POLYBASIC_INLINE constexpr HexResult divide(HexReal left, HexReal right) {
    if (right.isZero() || right.fraction() == 0) [[unlikely]]
        return {{}, HexFault::DivisionByZero};
    const int exponent = left.exponent() - right.exponent() + HexReal::bias + 1;
    if (exponent < 1 || left.isZero()) return {};
    if (exponent > HexReal::largestExponent) [[unlikely]]
        return overflow;
    const u64 head = ((left.bits ^ right.bits) & HexReal::signBit) | static_cast<u64>(exponent)
                                                                         << HexReal::fractionBits;
    const auto quotient = static_cast<u64>((u128{left.fraction() >> 4} << HexReal::fractionBits) / right.fraction());
    return {HexReal::normalised(head, quotient & HexReal::fractionMask)};
}

/// INT: the whole number at or below it.
constexpr HexReal floor(HexReal x) {
    const HexReal whole = x.truncated();
    return x.isNegative() && whole != x ? subtract(x, one).value.truncated() : whole;
}

}  // namespace hex
}  // namespace polybasic
