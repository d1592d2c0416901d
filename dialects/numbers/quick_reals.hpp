#pragma once

#include "core/base/long_word.hpp"
#include "dialects/numbers/hex_real.hpp"

// Quicker sums and products, from bytes in memory to bytes in memory, for operands of ordinary size. Each gives just
// what the plain arithmetic gives, or returns false and writes nothing. The result may be one of the operands.

namespace polybasic {

/// For `float32`, with 24 bits, and `real40`, with 32: the mantissa with the sign in place of its top bit, then the
/// exponent.
template <unsigned Bits>
class QuickBinaryReals {
public:
    POLYBASIC_INLINE static bool add(u8* result, const u8* left, const u8* right, bool subtracts) {
        const Parts first = load(left);
        const Parts second{load(right).digits ^ (subtracts ? signBit : 0), load(right).exponent};
        return first.exponent >= second.exponent ? addSmaller(result, first, second)
                                                 : addSmaller(result, second, first);
    }

    POLYBASIC_INLINE static bool multiply(u8* result, const u8* left, const u8* right) {
        const Parts first = load(left);
        const Parts second = load(right);
        if (!isOrdinary(first) || !isOrdinary(second)) [[unlikely]]
            return false;
        const u64 product = mantissaOf(first) * mantissaOf(second);
        const auto isLong = static_cast<unsigned>(product >> (2 * Bits - 1));
        const u64 rounded = ((product >> (Bits - 2) >> isLong) + 1) >> 1;
        if (rounded > allDigits) [[unlikely]]
            return false;
        store(result, rounded ^ (~(first.digits ^ second.digits) & signBit),
              first.exponent + second.exponent + isLong - 129);
        return true;
    }

private:
    static constexpr u32 signBit = 1U << (Bits - 1);
    static constexpr u32 allDigits = signBit | (signBit - 1);

    struct Parts {
        u32 digits;
        unsigned exponent;
    };

    POLYBASIC_INLINE static Parts load(const u8* bytes) {
        const u32 low = readLong(bytes);
        return {low & allDigits, Bits == 24 ? low >> 24 : bytes[sizeof low]};
    }
    POLYBASIC_INLINE static void store(u8* bytes, u64 digits, unsigned exponent) {
        if constexpr (Bits == 24) return writeLong(bytes, static_cast<u32>(digits) | exponent << 24);
        writeLong(bytes, static_cast<u32>(digits));
        bytes[sizeof(u32)] = low8(exponent);
    }
    POLYBASIC_INLINE static u64 mantissaOf(Parts number) { return number.digits | signBit; }
    /// No sum or product of two of these overflows or underflows.
    POLYBASIC_INLINE static bool isOrdinary(Parts number) { return number.exponent > 0x41 && number.exponent < 0xBF; }

    POLYBASIC_INLINE static bool addSmaller(u8* result, Parts upper, Parts lower) {
        const unsigned distance = upper.exponent - lower.exponent;
        if (distance >= Bits || !isOrdinary(lower)) [[unlikely]]
            return false;
        const u32 notSign = ~upper.digits & signBit;
        if (((upper.digits ^ lower.digits) & signBit) == 0) {
            // One bit below the last decides the rounding, and a carry moves that bit up by one.
            const u64 sum = (mantissaOf(upper) << 1) + (mantissaOf(lower) << 1 >> distance);
            const auto carry = static_cast<unsigned>((sum + 1) >> (Bits + 1));
            store(result, (((sum >> carry) + 1) >> 1) ^ notSign, upper.exponent + carry);
            return true;
        }
        // The smaller operand keeps only 8 bits below the larger one's last.
        const auto difference = static_cast<i64>((mantissaOf(upper) << 8) - (mantissaOf(lower) << 8 >> distance));
        if (difference == 0) [[unlikely]]
            return false;
        const auto size = static_cast<u64>(difference < 0 ? -difference : difference);
        const int zeros = std::countl_zero(size);
        const u64 rounded = ((size << zeros >> (63 - Bits)) + 1) >> 1;
        if (rounded > allDigits) [[unlikely]]
            return false;
        store(result, rounded ^ notSign ^ (static_cast<u32>(difference >> 63) & signBit),
              upper.exponent + (56 - Bits) - zeros);
        return true;
    }
};

/// For `HexReal`.
class QuickHexReals {
public:
    POLYBASIC_INLINE static bool add(u8* result, const u8* left, const u8* right, bool subtracts) {
        const HexReal first = HexReal::load(left);
        const HexReal second{HexReal::load(right).bits ^ (subtracts ? HexReal::signBit : 0)};
        return first.bits << 1 >= second.bits << 1 ? addSmaller(result, first, second)
                                                   : addSmaller(result, second, first);
    }

    POLYBASIC_INLINE static bool multiply(u8* result, const u8* left, const u8* right) {
        const HexReal first = HexReal::load(left);
        const HexReal second = HexReal::load(right);
        if (!isOrdinary(first) || !isOrdinary(second)) [[unlikely]]
            return false;
        const u64 product = hex::productOfFractions(first, second);
        if (product < firstDigit >> 4) [[unlikely]]
            return false;
        // Adding the heads adds the exponents, and leaves the signs' difference.
        const u64 head = first.head() + second.head() - HexReal::bias * exponentUnit;
        HexReal{product < firstDigit ? head - exponentUnit + (product << 4) : head + product}.store(result);
        return true;
    }

private:
    static constexpr u64 exponentUnit = u64{1} << HexReal::fractionBits;
    static constexpr u64 firstDigit = exponentUnit >> 4;

    POLYBASIC_INLINE static bool isOrdinary(HexReal number) {
        return number.exponent() > 0x21 && number.exponent() < 0x5F;
    }

    POLYBASIC_INLINE static bool addSmaller(u8* result, HexReal large, HexReal small) {
        const auto gap = static_cast<unsigned>(large.exponent() - small.exponent());
        if (gap >= 14 || !isOrdinary(large)) [[unlikely]]
            return false;
        const u64 aligned = small.fraction() >> 4 * gap;
        const bool opposed = HexReal{large.bits ^ small.bits}.isNegative();
        const u64 sum = opposed ? large.fraction() - aligned : large.fraction() + aligned;
        if (sum >= exponentUnit) {
            // The difference is negative, as it can be if the larger number has leading zeros.
            if (opposed) return false;
            HexReal{large.head() + exponentUnit + (sum >> 4)}.store(result);
        } else if (sum >= firstDigit) {
            HexReal{large.head() + sum}.store(result);
        } else {
            HexReal::normalised(large.head(), sum).store(result);
        }
        return true;
    }
};

}  // namespace polybasic
