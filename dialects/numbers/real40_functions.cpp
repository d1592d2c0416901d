#include <array>
#include <cmath>
#include <optional>

#include "dialects/numbers/real40.hpp"

namespace polybasic::real40 {
namespace {

constexpr Real ln2 = 0x80'317217F8;
constexpr Real log10Of2 = 0x7F'1A209A85;
constexpr Real log2OfE = 0x81'38AA3B29;
constexpr Real rootHalf = 0x80'3504F334;
constexpr Real halfPi = 0x81'490FDAA2;
constexpr Real halfTurnsPerRadian = 0x7F'22F9836E;
constexpr Real halfTurnsPerDegree = 0x79'360B60B6;
constexpr Real radiansPerDegree = 0x7B'0EFA3513;
constexpr Real degreesPerRadian = 0x86'652EE0D3;

constexpr int largestTenPower = 13;
constexpr auto powersOfTen = [] {
    std::array<Real, largestTenPower + 1> powers{};
    u64 value = 1;
    for (Real& entry : powers) {
        entry = fromMagnitude(value);
        value *= 10;
    }
    return powers;
}();

/// Horner's rule, from the highest power down.
Real polynomial(Real x, std::initializer_list<Real> coefficients) {
    Real sum = 0;
    for (const Real coefficient : coefficients) sum = add(multiply(sum, x), coefficient);
    return sum;
}

Real doubledTimes(Real x, int times) { return (x & 0xFFFF'FFFF) | Real{low8(exponentByte(x) + times)} << 32; }

struct WholeAndFraction {
    i32 whole;
    Real fraction;
};

std::optional<WholeAndFraction> splitAtNearest(Real x) {
    const i64 whole = nearestInteger(x);
    if (std::abs(whole) > 0xFFFF) return std::nullopt;
    return WholeAndFraction{static_cast<i32>(whole), subtract(x, fromInteger(static_cast<i32>(whole)))};
}

Real logarithmTimes(Real x, Real factor) {
    if (sign(x) <= 0) return x | overflowed;
    int twos = exponent(x);
    Real reduced = doubledTimes(x, -twos);
    if (compare(reduced, rootHalf) < 0) {
        reduced = doubledTimes(reduced, 1);
        --twos;
    }
    const Real t = divide(subtract(reduced, one), add(reduced, one));
    const Real series = polynomial(multiply(t, t), {0x7F'5E574B4C, 0x80'139B080D, 0x80'76389323, 0x82'38AA3B20});
    return multiply(add(multiply(series, t), fromInteger(twos)), factor);
}

Real sineOrCosine(Real x, bool degrees, bool wantsCosine) {
    if (exponent(x) <= (degrees ? -10 : -16)) {
        if (wantsCosine) return one;
        return degrees ? multiply(x, radiansPerDegree) : x;
    }
    Real halfTurns = multiply(wantsCosine ? absolute(x) : x, degrees ? halfTurnsPerDegree : halfTurnsPerRadian);
    if (wantsCosine) halfTurns = add(halfTurns, half);
    const auto parts = splitAtNearest(halfTurns);
    if (!parts) return improper;
    if (exponent(parts->fraction) <= -24) return 0;
    const Real quarterTurns = doubledTimes(parts->whole % 2 != 0 ? negated(parts->fraction) : parts->fraction, 1);
    const Real series = polynomial(multiply(quarterTurns, quarterTurns),
                                   {0x6E'E61A2D1B, 0x74'2807FBF8, 0x79'99688901, 0x7D'2335DFE1, 0x80'A55DE728, halfPi});
    return multiply(series, quarterTurns);
}

/// `base` is positive, and `count` at least 1.
Real repeatedProduct(Real base, unsigned count) {
    Real result = base;
    for (unsigned mask = std::bit_floor(count) / 2; mask != 0 && !faulted(result); mask /= 2) {
        result = multiply(result, result);
        if ((count & mask) != 0 && !faulted(result)) result = multiply(result, base);
    }
    return result;
}

}  // namespace

double toDouble(Real x) { return sign(x) * std::ldexp(static_cast<double>(mantissa(x)), exponent(x) - 32); }

Real scaled(Real x, int power) {
    for (int left = std::abs(power); left > 0; left -= largestTenPower) {
        const Real factor = powersOfTen[std::min(left, largestTenPower)];
        x = power > 0 ? multiply(x & valueBits, factor) : divide(x, factor);
    }
    return x;
}

Real roundedToPlaces(Real x, int places) {
    const Real shifted = scaled(x, places);
    if (faulted(shifted) || exponent(shifted) >= 32) return x;
    return scaled(roundedToWhole(shifted), -places) & valueBits;
}

Real logarithm(Real x) { return logarithmTimes(x, ln2); }

Real logarithm10(Real x) { return logarithmTimes(x, log10Of2); }

Real exponential(Real x) {
    constexpr Real largestArgument = 0x87'300F33C7;
    constexpr Real smallestArgument = 0x87'B17217F8;
    if (exponent(x) <= -31) return one;
    if (compare(x, largestArgument) >= 0) return overflowed | largest;
    if (compare(x, smallestArgument) < 0) return 0;
    const auto [twos, fraction] = splitAtNearest(multiply(x, log2OfE)).value_or(WholeAndFraction{});
    const Real square = multiply(fraction, fraction);
    const Real even = polynomial(square, {0x73'0FEB32F4, 0x7B'52D5B808, half});
    const Real odd = multiply(polynomial(square, {0x78'01DE6009, 0x7E'317217F8}), fraction);
    return doubledTimes(add(divide(odd, subtract(even, odd)), half), twos + 1);
}

Real power(Real base, Real index) {
    if (isZero(index)) return one;
    if (isZero(base)) return isNegative(index) ? dividedByZero | largest : 0;
    const bool whole = exponent(index) < 32 && truncated(index) == index;
    if (!whole && isNegative(base)) return improper;
    const auto count = static_cast<unsigned>(nearestInteger(absolute(index)));
    const Real resultSign = isNegative(base) && count % 2 != 0 ? signBit : 0;

    constexpr unsigned mostProducts = 38;
    if (whole && count <= mostProducts) {
        const Real product = repeatedProduct(absolute(base), count);
        if (!isNegative(index)) return product | resultSign;
        return faulted(product) ? 0 : divide(one, product) | resultSign;
    }
    const Real product = multiply(logarithm(absolute(base)), index);
    if (faulted(product)) return product;
    const Real result = exponential(product);
    return faulted(result) ? result : result | resultSign;
}

Real sine(Real x, bool degrees) { return sineOrCosine(x, degrees, false); }

Real cosine(Real x, bool degrees) { return sineOrCosine(x, degrees, true); }

Real tangent(Real x, bool degrees) {
    const Real opposite = sine(x, degrees);
    const Real adjacent = cosine(x, degrees);
    return faulted(opposite | adjacent) ? improper : divide(opposite, adjacent);
}

Real arcTangent(Real x, bool degrees) {
    Real angle = absolute(x);
    if (exponent(x) > -16) {
        const bool steep = exponent(x) > 0;
        const Real slope = steep ? divide(one, angle) : angle;
        const Real series =
            polynomial(multiply(slope, slope),
                       {0x77'0F03C1FF, 0x79'EBE8FC83, 0x7B'3678CA6F, 0x7C'B5B03ED5, 0x7D'098BC1B0, 0x7D'B432E8AF,
                        0x7D'62656C74, 0x7E'9237F5D1, 0x7E'4CCBC37A, 0x7F'AAAAA783, 0x80'7FFFFFFE});
        angle = multiply(series, slope);
        if (steep) angle = subtract(halfPi, angle);
    }
    if (degrees) angle = multiply(angle, degreesPerRadian);
    return isNegative(x) ? negated(angle) : angle;
}

}  // namespace polybasic::real40
