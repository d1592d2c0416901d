#pragma once

#include <string>

#include "dialects/numbers/float32.hpp"

namespace polybasic::float32 {

/// A number read from text, and the work that it took the original.
struct Reading {
    Real value = 0;
    /// Past the number and any blanks after it.
    std::size_t end = 0;
    int digits = 0;
    int significantDigits = 0;
    /// How many of those are zeros.
    int zeros = 0;
    /// The power of ten applied afterwards, one step at a time.
    int scaling = 0;
};

/// Reads as much as is a number, which may be nothing; that gives 0. Blanks are skipped everywhere but before the sign.
/// In a tokenised line the exponent's sign is one of the two tokens given.
Reading read(ByteView text, u8 plusToken = '+', u8 minusToken = '-');

/// Six digits at most, after a blank or a minus sign.
std::string format(Real x);

}  // namespace polybasic::float32
