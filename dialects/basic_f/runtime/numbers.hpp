#pragma once

#include "dialects/basic/vm/value.hpp"
#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"
#include "dialects/numbers/hex_real.hpp"

/// The VM's values as BASIC-F converts them, with its errors.
namespace polybasic::basic_f {

using basic::Value;

inline constexpr std::size_t longestString = 255;

constexpr Value valueOf(HexReal real) { return Value::real(real.bits); }

POLYBASIC_INLINE HexReal checked(HexResult result) {
    if (result.fault != HexFault::None) [[unlikely]] {
        fail(result.fault == HexFault::Overflow      ? Error::Overflow
             : result.fault == HexFault::BadArgument ? Error::BadArgument
                                                     : Error::DivisionByZero);
    }
    return result.value;
}

POLYBASIC_INLINE HexReal toReal(Value number) {
    return number.isInteger() ? HexReal::of(number.asInteger()) : HexReal{number.bits};
}

POLYBASIC_INLINE int roundedUpTo(Value number, int highest) {
    if (number.isInteger()) return number.asInteger();
    const int whole = HexReal{number.bits}.rounded();
    if (whole < -0x8000 || whole > highest) [[unlikely]]
        fail(Error::Overflow);
    return whole;
}

/// Beyond what the compiler charges for any real that is to become an integer.
POLYBASIC_INLINE Cycles roundingTime(Value number) { return number.isInteger() ? 0 : cost::wholePart({number.bits}); }

POLYBASIC_INLINE int toInteger(Value number) { return roundedUpTo(number, 0x7FFF); }
inline int toAddress(Value number) { return low16(roundedUpTo(number, 0xFFFF)); }

template <int Lowest, int Highest>
POLYBASIC_INLINE int toIntegerIn(Value number) {
    const int whole = toInteger(number);
    if (whole < Lowest || whole > Highest) fail(Error::BadArgument);
    return whole;
}

constexpr Value wrappedInteger(auto number) { return Value::integer(static_cast<i16>(number)); }

/// As NUM$ gives it.
std::string numberText(Value number);
/// Takes a decimal real, or a hexadecimal integer after `&`, from the front of the text. Nothing if neither is there.
std::optional<Value> takeNumber(std::string_view& text);

}  // namespace polybasic::basic_f
