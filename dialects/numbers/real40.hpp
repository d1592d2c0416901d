#pragma once

#include <bit>
#include <cstring>

#include "core/base/inline.hpp"
#include "core/base/types.hpp"

/// The 40-bit reals of Locomotive BASIC, bit for bit.
namespace polybasic::real40 {

/// The five bytes as they lie in memory, lowest first: 31 bits of mantissa, the sign, then the exponent plus 128.
/// Zero has an exponent byte of 0, whatever the rest is. A result may carry one of the faults above its 40 bits.
using Real = u64;

inline constexpr Real valueBits = 0xFF'FFFF'FFFF;
inline constexpr Real signBit = 0x8000'0000;
/// With these two, the rest of the result is the value that BASIC carries on with.
inline constexpr Real overflowed = Real{1} << 40;
inline constexpr Real dividedByZero = Real{1} << 41;
inline constexpr Real improper = Real{1} << 42;

inline constexpr Real largest = 0xFF'7FFF'FFFF;
inline constexpr Real half = 0x80'0000'0000;
inline constexpr Real one = 0x81'0000'0000;
inline constexpr Real ten = 0x84'2000'0000;
inline constexpr Real pi = 0x82'490F'DAA2;
inline constexpr int bias = 128;
inline constexpr std::size_t byteCount = 5;

constexpr bool faulted(Real result) { return result > valueBits; }
constexpr int exponentByte(Real x) { return static_cast<int>(x >> 32); }
/// The e of mantissa x 2^e, with the mantissa from 1/2 up to 1.
constexpr int exponent(Real x) { return exponentByte(x) - bias; }
constexpr u64 mantissa(Real x) { return static_cast<u32>(x | signBit); }
constexpr bool isZero(Real x) { return exponentByte(x) == 0; }
constexpr bool isNegative(Real x) { return (x & signBit) != 0 && !isZero(x); }
constexpr int sign(Real x) { return isZero(x) ? 0 : (x & signBit) != 0 ? -1 : 1; }
constexpr Real negated(Real x) { return x ^ signBit; }
constexpr Real absolute(Real x) { return x & ~signBit; }

POLYBASIC_INLINE Real load(const u8* bytes) {
    static_assert(std::endian::native == std::endian::little);
    u32 low = 0;
    std::memcpy(&low, bytes, sizeof low);
    return low | Real{bytes[4]} << 32;
}
POLYBASIC_INLINE void store(u8* bytes, Real x) {
    const auto low = static_cast<u32>(x);
    std::memcpy(bytes, &low, sizeof low);
    bytes[4] = low8(x >> 32);
}

/// Rounds `digits`, whose top bit is set, to 32 bits with halves away from zero. `signs` has the sign in its bit 31.
POLYBASIC_INLINE constexpr Real rounded(u64 signs, int biasedExponent, u64 digits) {
    // A carry out of the rounding lands on the exponent, and so needs no test.
    const u64 top = ((digits >> 31) + 1) >> 1;
    const Real packed = (static_cast<u64>(biasedExponent) << 32) + (top & ~signBit) + (signs & signBit);
    if (biasedExponent > 0 && biasedExponent < 0xFF) [[likely]]
        return packed & valueBits;
    return biasedExponent <= 0 ? 0 : faulted(packed) ? overflowed | largest | (signs & signBit) : packed;
}

/// `digits` x 2^`scale`.
constexpr Real fromMagnitude(u64 digits, bool negative = false, int scale = 0) {
    if (digits == 0) return 0;
    const int zeros = std::countl_zero(digits);
    return rounded(negative ? signBit : 0, bias + 64 - zeros + scale, digits << zeros);
}

POLYBASIC_INLINE constexpr Real fromInteger(i32 value) {
    if (value > 0) [[likely]] {
        const int zeros = std::countl_zero(static_cast<u32>(value));
        return static_cast<u64>(bias + 32 - zeros) << 32 | (static_cast<u32>(value) << zeros & (signBit - 1));
    }
    return fromMagnitude(static_cast<u64>(-i64{value}), true);
}

/// The nearest whole number, with halves away from zero. From 2^31 on it is only as large, and has the right sign.
POLYBASIC_INLINE constexpr i64 nearestInteger(Real x) {
    const int places = exponent(x);
    if (places >= 0 && places < 16 && (x & signBit) == 0) [[likely]]
        return static_cast<i64>(((mantissa(x) >> (31 - places)) + 1) >> 1);
    if (places < 0) return 0;
    const auto magnitude = static_cast<i64>(places > 31 ? mantissa(x) : ((mantissa(x) >> (31 - places)) + 1) >> 1);
    return (x & signBit) != 0 ? -magnitude : magnitude;
}

/// Orders as the values do.
constexpr i64 rank(Real x) {
    const auto magnitude = static_cast<i64>(isZero(x) ? 0 : absolute(x));
    return (x & signBit) != 0 ? -magnitude : magnitude;
}
POLYBASIC_INLINE constexpr int compare(Real a, Real b) {
    if (((a | b) & signBit) == 0 && !isZero(a | b)) [[likely]]
        return (a > b) - (a < b);
    return (rank(a) > rank(b)) - (rank(a) < rank(b));
}

POLYBASIC_INLINE constexpr Real add(Real a, Real b) {
    const bool swapped = absolute(b) > absolute(a);
    const Real larger = swapped ? b : a;
    const Real smaller = swapped ? a : b;
    const int distance = exponentByte(larger) - exponentByte(smaller);
    if (distance > 32 || isZero(smaller)) [[unlikely]]
        return larger;
    // The smaller operand keeps only 8 bits below the larger one's last.
    const u64 aligned = mantissa(smaller) << 8 >> distance;
    const u64 sum = ((a ^ b) & signBit) != 0 ? (mantissa(larger) << 8) - aligned : (mantissa(larger) << 8) + aligned;
    if (sum == 0) [[unlikely]]
        return 0;
    const int zeros = std::countl_zero(sum);
    return rounded(larger, exponentByte(larger) + 24 - zeros, sum << zeros);
}

POLYBASIC_INLINE constexpr Real subtract(Real a, Real b) { return add(a, negated(b)); }

POLYBASIC_INLINE constexpr Real multiply(Real a, Real b) {
    if (isZero(a) || isZero(b)) return 0;
    const u64 product = mantissa(a) * mantissa(b);
    const int shift = static_cast<int>(~product >> 63);
    return rounded(a ^ b, exponentByte(a) + exponentByte(b) - bias - shift, product << shift);
}

constexpr Real divide(Real a, Real b) {
    if (isZero(b)) [[unlikely]]
        return dividedByZero | largest | (a & signBit);
    if (isZero(a)) return 0;
    const int shift = mantissa(a) >= mantissa(b) ? 1 : 0;
    const u64 dividend = mantissa(a) << (32 - shift);
    const u64 roundingBit = 2 * (dividend % mantissa(b)) >= mantissa(b) ? signBit : 0;
    return rounded(a ^ b, exponentByte(a) - exponentByte(b) + bias + shift, dividend / mantissa(b) << 32 | roundingBit);
}

/// Towards zero.
constexpr Real truncated(Real x) {
    if (exponent(x) <= 0) return 0;
    return exponent(x) >= 32 ? x : x >> (32 - exponent(x)) << (32 - exponent(x));
}
/// Towards minus infinity.
constexpr Real floored(Real x) {
    const Real whole = truncated(x);
    return isNegative(x) && whole != x ? subtract(whole, one) : whole;
}
/// Halves go away from zero.
constexpr Real roundedToWhole(Real x) {
    if (exponent(x) >= 32) return x;
    return fromMagnitude(static_cast<u64>(nearestInteger(absolute(x))), isNegative(x));
}

double toDouble(Real x);
/// x times 10^`power`, in the firmware's steps.
Real scaled(Real x, int power);
/// To this many decimal places, which may be negative.
Real roundedToPlaces(Real x, int places);

Real logarithm(Real x);
Real logarithm10(Real x);
Real exponential(Real x);
Real power(Real base, Real index);
inline Real squareRoot(Real x) { return power(x, half); }
Real sine(Real x, bool degrees);
Real cosine(Real x, bool degrees);
Real tangent(Real x, bool degrees);
Real arcTangent(Real x, bool degrees);

/// The state of RND.
struct Random {
    static constexpr u32 powerOnState = 0x89656C07;

    void seed(Real x) { state = powerOnState ^ (isZero(x) ? 0 : static_cast<u32>(x)); }
    Real next() {
        state = (state & 0xFFFF) * 0x8965U + (state & 0xFFFF0000) * 0xF56CU + 0x6C078965U;
        return last();
    }
    [[nodiscard]] Real last() const { return fromMagnitude(state, false, -32); }

    u32 state = powerOnState;
};

}  // namespace polybasic::real40
