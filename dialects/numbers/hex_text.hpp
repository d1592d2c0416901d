#pragma once

#include <string>

#include "dialects/numbers/hex_real.hpp"

/// BASIC-F's reals to and from decimal text.
namespace polybasic::hex {

struct Reading {
    HexResult result;
    /// How much of the text was used. 0 if no number begins there, after any blanks.
    std::size_t length = 0;
};

Reading read(std::string_view text);

/// As NUM$ gives it: a blank or a minus sign, and at most 13 digits.
std::string toText(HexReal x);
/// Always 13 digits and an exponent, unless it is zero.
std::string toScientificText(HexReal x);
/// A sign and `width` - 1 places; then, unless `fractionWidth` is 0, a point and one place fewer than that.
/// The firmware does not round up a value that lies wholly below the last place.
std::string toFixedText(HexReal x, int width, int fractionWidth, bool alwaysRounds = false);

}  // namespace polybasic::hex
