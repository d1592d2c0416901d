#include "dialects/numbers/float32_functions.hpp"

#include <array>
#include <cmath>

#include "dialects/basic/vm/error.hpp"

namespace polybasic::float32 {
namespace {

constexpr Real quarter = 0x7F000000;
constexpr Real rootOfHalf = 0x803504F3;
constexpr Real rootOfTwo = 0x813504F3;
constexpr Real logOfTwo = 0x80317218;
constexpr Real overLogOfTwo = 0x8138AA3B;
constexpr Real halfPi = 0x81490FDB;
constexpr Real twoPi = 0x83490FDB;

/// Horner's rule, highest coefficient first.
Real polynomial(Real x, std::initializer_list<Real> coefficients) {
    Real sum = 0;
    for (const Real coefficient : coefficients) sum = add(multiply(sum, x), coefficient);
    return sum;
}

Real oddPolynomial(Real x, std::initializer_list<Real> coefficients) {
    return multiply(x, polynomial(multiply(x, x), coefficients));
}

}  // namespace

void raise(Failure failure) { basic::fail(static_cast<int>(failure)); }

double toDouble(Real x) {
    if (isZero(x)) return 0;
    return std::ldexp(isNegative(x) ? -double(mantissaOf(x)) : double(mantissaOf(x)), exponentOf(x) - 152);
}

Real log(Real x) {
    if (isZero(x) || isNegative(x)) raise(Failure::IllegalArgument);
    const Real fraction = half | (x & 0xFFFFFF);
    const Real t = subtract(one, divide(rootOfTwo, add(fraction, rootOfHalf)));
    const Real ofFraction = subtract(oddPolynomial(t, {0x801956AA, 0x807622F1, 0x8238AA45}), half);
    return multiply(add(ofFraction, fromInteger(exponentOf(x) - 128)), logOfTwo);
}

Real exp(Real x) {
    const Real doublings = multiply(x, overLogOfTwo);
    const bool outOfRange = exponentOf(doublings) >= 128 + 8;
    if (outOfRange && isNegative(doublings)) return 0;
    if (outOfRange || floorOf(doublings) >= 126) raise(Failure::Overflow);
    const int whole = floorOf(doublings) + 1;
    const Real rest = subtract(multiply(fromInteger(whole), logOfTwo), x);
    const Real series =
        polynomial(rest, {0x74942E40, 0x772E4F70, 0x7A88026E, 0x7C2AA0E6, 0x7EAAAA50, 0x7F7FFFFF, 0x81800000, one});
    return multiply(series, static_cast<Real>(whole + 129) << 24);
}

Real power(Real base, Real exponent) {
    if (isZero(exponent)) return exp(0);
    if (isZero(base)) return isNegative(exponent) ? divide(one, 0) : 0;
    if (!isNegative(base) || compare(floor(exponent), exponent) != 0) return exp(multiply(log(base), exponent));
    // From 2^24 on, the original takes the mantissa's last bit for the number's.
    const bool odd = bit(exponentOf(exponent) >= 152 ? exponent : static_cast<u32>(floorOf(exponent)), 0);
    const Real size = exp(multiply(log(absolute(base)), exponent));
    return odd ? negate(size) : size;
}

Real sin(Real x) {
    const Real turns = divide(x, twoPi);
    const Real u = subtract(quarter, subtract(turns, floor(turns)));
    const Real t = isNegative(u) ? negate(subtract(quarter, absolute(add(u, half)))) : subtract(quarter, u);
    return oddPolynomial(t, {0x861ED7BA, 0x87992664, 0x87233458, 0x86A55DE0, 0x83490FDA});
}

Real cos(Real x) { return sin(add(x, halfPi)); }

Real tan(Real x) { return divide(sin(x), cos(x)); }

Real atan(Real x) {
    const bool inverted = exponentOf(x) >= exponentOf(one);
    const Real series = oddPolynomial(
        inverted ? divide(one, absolute(x)) : absolute(x),
        {0x783BD74A, 0x7B846E02, 0x7C2FC1FE, 0x7D9A3174, 0x7D5A3D84, 0x7E917FC8, 0x7E4CBBE4, 0x7FAAAA6C, one});
    const Real angle = inverted ? subtract(halfPi, series) : series;
    return isNegative(x) ? negate(angle) : angle;
}

Real Random::next(Real argument) {
    constexpr std::array<Real, 8> factors{0x99CA4A35, 0x98761C39, 0x98B39522, 0x9847DD0A,
                                          0x9999D153, 0x989F1A0A, 0x98CDBC65, 0x983E77D6};
    constexpr std::array<Real, 3> addends{0x6846B168, 0x6992E999, 0x6875D110};
    if (isZero(argument)) return last;
    Real mixed = argument;
    if (isNegative(argument)) {
        count = addendIndex = factorIndex = 0xFF;
    } else {
        factorIndex = (factorIndex + 1) & 7;
        addendIndex = std::max<u8>((addendIndex + 1) & 3, 1);
        mixed = add(multiply(last, factors[factorIndex]), addends[addendIndex - 1]);
    }
    u8 high = low8(mixed ^ 0x4F);
    u8 middle = high8(mixed);
    u8 low = low8(mixed >> 16);
    constexpr u8 nudgePeriod = 171;
    if (++count == nudgePeriod) {
        count = 0;
        ++high;
        --middle;
        ++low;
    }
    last = finish(0, 128, u64{word(high, middle)} << 16 | word(low, low8(mixed >> 24)));
    return last;
}

}  // namespace polybasic::float32
