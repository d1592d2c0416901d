#pragma once

#include <string>

#include "dialects/numbers/real40.hpp"

namespace polybasic::real40 {

/// `digits` x 10^`exponent`. The digits have no leading zero, so zero has none.
struct Decimal {
    /// Keeps this many digits, rounding halves up. Returns true if that made them one longer.
    bool roundTo(std::size_t count);

    std::string digits;
    int exponent = 0;
    bool negative = false;
};

/// The nine digits that the firmware finds.
Decimal toDecimal(Real x);
/// Such as "E+05".
std::string exponentText(int exponent);

/// PRINT and STR$ cut a long mantissa to six digits when it has an exponent; LIST and WRITE do not.
enum class Mantissa : u8 { Shortened, Whole };
/// With `-` if negative, and no blank.
std::string toText(Real x, Mantissa mantissaStyle);

/// A number as it was read from text.
struct Reading {
    enum class Kind : u8 { Nothing, Malformed, Integer, Hexadecimal, Binary, Fractional, Overflow };

    [[nodiscard]] bool isInteger() const {
        return kind == Kind::Integer || kind == Kind::Hexadecimal || kind == Kind::Binary;
    }

    Kind kind = Kind::Nothing;
    /// For every kind; the largest real after an overflow of a decimal number.
    Real real = 0;
    i16 integer = 0;
    /// How many characters it took.
    std::size_t length = 0;
};

/// A constant of a program: no sign, and no blank in front.
Reading readUnsigned(std::string_view text);
/// As VAL and INPUT do. Text that does not even begin like a number is `Nothing`, with the value 0.
Reading readSigned(std::string_view text);

}  // namespace polybasic::real40
