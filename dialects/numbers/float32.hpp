#pragma once

#include <bit>

#include "core/base/inline.hpp"
#include "core/base/types.hpp"

/// Microsoft's 32-bit reals, bit for bit, as the LM80C has them.
///
/// A number is its four bytes in memory, read as a little-endian word: the exponent e in the top byte, then the sign,
/// then 23 bits of a mantissa m whose top bit is implied. Its value is m x 2^(e - 152), or zero if e is 0.
/// Results are rounded half up on one guard byte; there is no sticky bit.
namespace polybasic::float32 {

using Real = u32;

/// The numbers that Microsoft BASIC gives these errors.
enum class Failure : u8 { IllegalArgument = 5, Overflow = 6, DivisionByZero = 11 };

/// Throws a basic::Error with the failure's number.
[[noreturn]] void raise(Failure failure);

inline constexpr Real signBit = 0x00800000;
inline constexpr Real half = 0x80000000;
inline constexpr Real one = 0x81000000;
inline constexpr Real ten = 0x84200000;

constexpr int exponentOf(Real x) { return static_cast<int>(x >> 24); }
constexpr u32 mantissaOf(Real x) { return (x | signBit) & 0xFFFFFF; }
constexpr bool isZero(Real x) { return exponentOf(x) == 0; }
constexpr bool isNegative(Real x) { return !isZero(x) && (x & signBit) != 0; }
constexpr Real negate(Real x) { return x ^ signBit; }
constexpr Real absolute(Real x) { return x & ~signBit; }

/// Normalises and rounds a mantissa with its guard byte, which belongs to `exponent` when bit 31 is its highest.
POLYBASIC_INLINE Real finish(Real sign, int exponent, u64 mantissa) {
    if (mantissa == 0) [[unlikely]]
        return 0;
    const int leadingZeros = std::countl_zero(mantissa);
    exponent += 32 - leadingZeros;
    // A carry out of the rounding lands on the exponent, and so needs no test.
    const auto top = static_cast<u32>(((mantissa << leadingZeros >> 39) + 1) >> 1);
    if (exponent <= 0 || exponent >= 0xFF) [[unlikely]] {
        if (exponent <= 0) return 0;
        if (exponent + (top >> 24) > 0xFF) raise(Failure::Overflow);
    }
    return (static_cast<u32>(exponent) << 24) + (top & ~signBit) + sign;
}

POLYBASIC_INLINE Real fromInteger(int number) {
    if (number <= 0 || number >= 1 << 24)
        return finish(number < 0 ? signBit : 0, 160, number < 0 ? -i64{number} : number);
    const int zeros = std::countl_zero(static_cast<u32>(number));
    return (static_cast<u32>(160 - zeros) << 24) + (static_cast<u32>(number) << zeros >> 8) - signBit;
}

POLYBASIC_INLINE Real add(Real a, Real b) {
    const bool swapped = absolute(b) > absolute(a);
    const Real larger = swapped ? b : a;
    const Real smaller = swapped ? a : b;
    const int distance = exponentOf(larger) - exponentOf(smaller);
    if (isZero(smaller) || distance > 24) [[unlikely]]
        return isZero(larger) ? a : larger;
    const u64 aligned = mantissaOf(smaller) << 8 >> distance;
    const u64 widened = mantissaOf(larger) << 8;
    return finish(larger & signBit, exponentOf(larger),
                  ((a ^ b) & signBit) != 0 ? widened - aligned : widened + aligned);
}

POLYBASIC_INLINE Real subtract(Real a, Real b) { return add(a, negate(b)); }

POLYBASIC_INLINE Real multiply(Real a, Real b) {
    const int exponent = exponentOf(a) + exponentOf(b) - 128;
    if (isZero(a) || isZero(b)) return 0;
    if (exponent <= 0 || exponent > 255) [[unlikely]] {
        if (exponent <= 0) return 0;
        raise(Failure::Overflow);
    }
    return finish((a ^ b) & signBit, exponent, u64{mantissaOf(a)} * mantissaOf(b) >> 16);
}

/// The original's exponent wraps just above its range, so that 1E38/.5 is 0. Without `wraps` that is an overflow.
POLYBASIC_INLINE Real divide(Real a, Real b, bool wraps = true) {
    if (isZero(b)) raise(Failure::DivisionByZero);
    int exponent = exponentOf(a) - exponentOf(b) + 129;
    if (isZero(a) || exponent <= 2) return 0;
    const bool belowOne = mantissaOf(a) < mantissaOf(b);
    if (exponent > 257 || (exponent == 257 && belowOne)) raise(Failure::Overflow);
    if (wraps && exponent > 255 && !belowOne) exponent -= 256;
    return finish((a ^ b) & signBit, exponent, (u64{mantissaOf(a)} << 31) / mantissaOf(b));
}

/// -1, 0 or 1.
POLYBASIC_INLINE int compare(Real a, Real b) {
    if (((a | b) & signBit) == 0 && !isZero(a | b)) [[likely]]
        return (a > b) - (a < b);
    const auto rank = [](Real x) -> i64 {
        if (isZero(x)) return 0;
        return (x & signBit) != 0 ? -i64{absolute(x)} : i64{x};
    };
    return (rank(a) > rank(b)) - (rank(a) < rank(b));
}

/// The floor of a number below 2^31 in size.
POLYBASIC_INLINE int floorOf(Real x) {
    if (const int places = exponentOf(x) - 128; places >= 0 && places < 16 && (x & signBit) == 0) [[likely]]
        return static_cast<int>(mantissaOf(x) >> (24 - places));
    if (isZero(x)) return 0;
    const i64 mantissa = isNegative(x) ? -i64{mantissaOf(x)} : i64{mantissaOf(x)};
    const int shift = 152 + 8 - exponentOf(x);
    return static_cast<int>(mantissa * 256 >> (shift < 0 ? 0 : shift > 40 ? 40 : shift));
}

/// INT.
inline Real floor(Real x) { return exponentOf(x) >= 152 ? x : fromInteger(floorOf(x)); }

double toDouble(Real x);

}  // namespace polybasic::float32
