#pragma once

#include "dialects/numbers/hex_real.hpp"

/// BASIC-F's functions, to the last bit. Angles are in radians.
namespace polybasic::hex {

inline constexpr HexReal pi{0x413243F6A8885A31};
inline constexpr HexReal radiansPerDegree{0x3F477D1A894A74E4};

HexResult naturalLog(HexReal x);
HexResult commonLog(HexReal x);
HexResult exponential(HexReal x);
HexResult squareRoot(HexReal x);
HexResult sine(HexReal x);
HexResult cosine(HexReal x);
HexResult tangent(HexReal x);
HexResult arcTangent(HexReal x);
HexResult power(HexReal base, HexReal exponent);

/// RND's next value, from 0 to 1. Its fraction is the seed of the one after it.
HexReal nextRandom(u64 seed);

}  // namespace polybasic::hex
