#include "dialects/numbers/hex_functions.hpp"

#include <cmath>
#include <initializer_list>

namespace polybasic {

double HexReal::toDouble() const {
    const double value =
        std::ldexp(static_cast<double>(fraction()), 4 * (exponent() - bias) - static_cast<int>(fractionBits));
    return isNegative() ? -value : value;
}

namespace hex {
namespace {

/// A step of a formula, which carries the first fault along to the end.
struct Term : HexResult {
    constexpr Term(HexResult result) : HexResult(result) {}
    constexpr Term(HexReal real) : HexResult{real} {}
    constexpr Term(u64 bits) : HexResult{{bits}} {}
};

template <HexResult (*Operation)(HexReal, HexReal)>
Term combine(Term left, Term right) {
    if (left.fault != HexFault::None) return left;
    return right.fault != HexFault::None ? right : Term(Operation(left.value, right.value));
}
Term operator+(Term left, Term right) { return combine<add>(left, right); }
Term operator-(Term left, Term right) { return combine<subtract>(left, right); }
Term operator*(Term left, Term right) { return combine<multiply>(left, right); }
Term operator/(Term left, Term right) { return combine<divide>(left, right); }

constexpr u64 half = 0x4080000000000000;
constexpr HexResult badArgument{{}, HexFault::BadArgument};

/// The first coefficient is the highest.
Term polynomial(Term x, std::initializer_list<u64> coefficients) {
    Term sum = *coefficients.begin();
    for (const u64* next = coefficients.begin() + 1; next != coefficients.end(); ++next) sum = sum * x + *next;
    return sum;
}

Term withSign(Term term, bool negative) {
    if (negative && !term.value.isZero()) term.value.bits |= HexReal::signBit;
    return term;
}

HexReal withExponent(HexReal x, int exponent) {
    return {static_cast<u64>(exponent) << HexReal::fractionBits | x.fraction()};
}

struct WholeAndRest {
    u8 lowByte;
    Term rest;
};

WholeAndRest splitAtPoint(Term x) {
    constexpr u64 twoToThe55 = 0x4E80000000000000;
    if (x.fault != HexFault::None) return {0, x};
    if (x.value.bits >= twoToThe55) return {0, overflow};
    const HexReal whole = x.value.truncated();
    return {whole.isZero() ? u8{0} : low8(whole.fraction() >> 4 * (HexReal::bias + 14 - whole.exponent())), x - whole};
}

/// The sine of a size plus a number of eighths of a turn.
Term shiftedSine(HexReal size, unsigned eighths) {
    auto [whole, part] = splitAtPoint(Term(size) / 0x40C90FDAA2216880);
    const unsigned octant = (whole + eighths) % 8;
    if (octant % 2 != 0) part = Term(one) - part;
    const Term square = part * part;
    const Term value =
        octant % 4 == 0 || octant % 4 == 3
            ? polynomial(square, {0x3778FBB4E1B72DF0, 0xB978C018E66C0500, 0x3B541E0BF28C7BC7, 0xBD265A599C5AA5EA,
                                  0x3EA335E33BAC37F0, 0xC014ABBCE625BE3E, 0x40C90FDAA22168C0}) *
                  part
            : polynomial(square, {0x387CF24A053B3680, 0xBA69B26261F8B3B8, 0x3C3C3E9F5C1E7D95, 0xBE155D3C7DB78380,
                                  0x3F40F07C206BFE92, 0xC04EF4F326F915FE, 0x40FFFFFFFFFFFFFF});
    return withSign(value, octant >= 4);
}

}  // namespace

HexResult naturalLog(HexReal x) {
    constexpr u64 rootOfTwo = 0x4116A09E667F3BCD;
    if (subtract(x, one).value.isZero()) return {};
    if (x.isNegative() || x.isZero()) return badArgument;
    const int spareBits = std::max(static_cast<int>(std::bit_width(x.fraction())) - 53, 0);
    const int twos = 4 * (x.exponent() - one.exponent()) + spareBits;
    const Term sum = Term(one.head() | x.fraction() >> spareBits) + rootOfTwo;
    const Term ratio = (sum - rootOfTwo - rootOfTwo) / sum * 0x415D413CCCFE7780;
    const Term series =
        polynomial(ratio * ratio, {0x3814ABA60F2D0BBA, 0x392F3AD54B149DD8, 0x3A7AF9044DF99F60, 0x3C14FAB6CC4037AE,
                                   0x3D3E5C0C37241C24, 0x3EDCAA623C3F0DB0, 0x4057D86660310CE2});
    return series * ratio + 0x4058B90BFBE8E7B9 + Term(HexReal::of(twos)) * 0x40B17217F7D1CF7A;
}

HexResult commonLog(HexReal x) { return Term(naturalLog(x)) * 0x406F2DEC549B943C; }

HexResult exponential(HexReal x) {
    if (x.rank() < HexReal::of(-177).rank()) return {};
    if (x.rank() >= HexReal::of(174).rank()) return overflow;
    const auto [twos, part] = splitAtPoint(Term(x.magnitude()) * 0x41171547652B82FE);
    const Term halved = part * 0x4058B90BFBE8E7BA;
    const Term square = halved * halved;
    const Term quotient = polynomial(square, {0x3E26F7900ABE756F, 0x401B6D3426AF6FD8, 0x41100000000005BF}) /
                          (square * 0x3F617DED17FCDA63 + one);
    const Term root = halved / (halved * (half | HexReal::signBit) + quotient) + one;
    const HexReal unscaled = (root * root).value;
    // The exponent may run on into the sign, which is how large negative arguments come to overflow.
    const Term scaled = HexReal::normalised(unscaled.head() + (u64{twos / 4U} << HexReal::fractionBits),
                                            unscaled.fraction() << twos % 4 & HexReal::fractionMask);
    return x.isNegative() ? Term(one) / scaled : scaled;
}

HexResult squareRoot(HexReal x) {
    if (x.isNegative()) return badArgument;
    if (x.isZero()) return {};
    const int digits = x.exponent() - HexReal::bias;
    const Term fraction = withExponent(x, HexReal::bias);
    const HexReal guess =
        (digits % 2 == 0 ? Term(0xC1193C7F77AF6406) / (fraction + 0x40F44545846E8F29) + 0x411CEA012599ED7C
                         : Term(0xC057D1427D5311F6) / (fraction + 0x40E0A73F748A1598) + 0x406DC58255B038BD)
            .value;
    Term root = withExponent(guess, guess.exponent() + ((digits + 1) >> 1));
    for (int round = 0; round < 3; ++round) root = (Term(x) / root + root) * half;
    return root;
}

HexResult sine(HexReal x) { return shiftedSine(x.magnitude(), x.isNegative() ? 4 : 0); }

HexResult cosine(HexReal x) { return shiftedSine(x.magnitude(), 2); }

HexResult tangent(HexReal x) {
    constexpr u64 rightAngle = 0x411921FB54442D;
    if (x.magnitude().bits >> 8 == rightAngle) return badArgument;
    auto [whole, part] = splitAtPoint(Term(x.magnitude()) / 0x40C90FDAA22168C2);
    const unsigned octant = whole % 4U;
    if (octant % 2 != 0) part = Term(one) - part;
    const Term square = part * part;
    Term value = polynomial(square, {0x3D2382F05AABFE81, 0x3F8C301579EAC220, 0xC1F81C15990DEB10, 0x4341FF88D03C9570,
                                     0xC4330C33E0B5B020}) *
                 part /
                 polynomial(square, {0x4110000000000000, 0xC29B80D9580327A0, 0x44129DC05951F1AF, 0xC440FEF3CFCBDFD0});
    if (octant == 1 || octant == 2) value = Term(one) / value;
    return withSign(value, (octant > 1) != x.isNegative());
}

HexResult arcTangent(HexReal x) {
    constexpr u64 tangentOf15Degrees = 0x404498517A7B3559;
    constexpr u64 rootOfThree = 0x411BB67AE8584C8F;
    const bool steep = x.magnitude().bits > one.bits;
    Term slope = steep ? Term(one) / x.magnitude() : Term(x.magnitude());
    const bool turned = slope.value.bits >= tangentOf15Degrees;
    if (turned) slope = (slope * rootOfThree - one) / (slope + rootOfThree);
    Term angle = polynomial(slope * slope, {0x3FB5D1C7E4C0E610, 0xC01098D361010021, 0x4013A8C045CD98A2,
                                            0xC017457733A14D73, 0x401C71C4E4F2A561, 0xC02492491CB7671D,
                                            0x4033333333253AEB, 0xC055555555554BC1, 0x40FFFFFFFFFFFFFF}) *
                 slope;
    if (turned) angle = angle + 0x40860A91C16B9B2C;
    if (steep) angle = Term(0x411921FB54442D18) - angle;
    return withSign(angle, x.isNegative());
}

HexResult power(HexReal base, HexReal exponent) {
    if (exponent.isZero()) return {one};
    if (base.isZero()) return {};
    // The firmware's test for a whole number runs off the end of one with 12 digits or more, and finds no
    // fraction in one below 1/16.
    const bool whole = exponent.exponent() < HexReal::bias ||
                       (exponent.truncated() == exponent && exponent.exponent() < HexReal::bias + 12);
    if (base.isNegative() && !whole) return badArgument;
    const Term product = Term(naturalLog(base.magnitude())) * exponent;
    if (product.fault != HexFault::None) return product;
    HexResult result = exponential(product.value);
    // Even a result that has underflowed gets the sign.
    if (base.isNegative() && splitAtPoint(exponent.magnitude()).lowByte % 2 != 0) result.value.bits |= HexReal::signBit;
    return result;
}

HexReal nextRandom(u64 seed) {
    const auto mixed = static_cast<u64>(u128{seed} * 0x2FAF0700000001 >> HexReal::fractionBits) + 0x2C361900000003;
    u64 shuffled = 0;
    for (const int source : {1, 2, 0, 3, 6, 5, 4}) shuffled = shuffled << 8 | low8(mixed >> 8 * (6 - source));
    return HexReal::normalised(u64{HexReal::bias} << HexReal::fractionBits, shuffled);
}

}  // namespace hex
}  // namespace polybasic
