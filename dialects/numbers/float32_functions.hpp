#pragma once

#include "dialects/numbers/float32.hpp"

namespace polybasic::float32 {

Real log(Real x);
Real exp(Real x);
Real power(Real base, Real exponent);
inline Real squareRoot(Real x) { return power(x, half); }
Real sin(Real x);
Real cos(Real x);
Real tan(Real x);
Real atan(Real x);

/// The generator behind RND, as it is after a cold start.
struct Random {
    /// Positive: the next number. Zero: the last again. Negative: starts a sequence that depends on the argument.
    Real next(Real argument);

    u8 count = 0;
    u8 addendIndex = 0;
    u8 factorIndex = 0;
    Real last = 0x804FC752;
};

}  // namespace polybasic::float32
