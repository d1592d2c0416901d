#pragma once

#include "dialects/lm80c/text/tokens.hpp"
#include "dialects/numbers/float32_text.hpp"

/// What the original takes for each piece of work, in T-states, its timer interrupt included.
/// They were fitted to loops that were timed on the ROM engine.
namespace polybasic::lm80c::cost {

/// A statement or function, without its arguments and without what the lines below charge for it.
Cycles keyword(u8 token);
/// SIN, RND and the like.
Cycles series(Token name, float32::Real argument);
Cycles formatting(float32::Real number);

// Reading the program.
inline constexpr Cycles statement = 203;
inline constexpr Cycles takenBranch = 567;
inline constexpr Cycles character = 69;
inline constexpr Cycles skippedCharacter = 61;
inline constexpr Cycles searchedLine = 182;
inline constexpr Cycles lineNumberDigit = 175;
inline constexpr Cycles tokenisedByte = 3000;

// Expressions.
inline constexpr Cycles expression = 497;
inline constexpr Cycles variable = 992;
inline constexpr Cycles searchedVariable = 136;
inline constexpr Cycles subscript = 1940;
inline constexpr Cycles searchedArray = 118;
inline constexpr Cycles clearedByte = 67;
inline constexpr Cycles movedByte = 82;
inline constexpr Cycles newVariable = 1310;
inline constexpr Cycles literal = 964;
inline constexpr Cycles firstDigit = 628;
inline constexpr Cycles furtherDigit = 3200;
inline constexpr Cycles furtherZero = 2010;
inline constexpr Cycles decimalPlace = 8680;
inline constexpr Cycles decimalPower = 1380;
inline constexpr Cycles radixDigit = 66;
inline constexpr Cycles binaryOperator = 668;
inline constexpr Cycles addition = 616;
inline constexpr Cycles subtraction = 539;
inline constexpr Cycles multiplication = 1710;
/// For each of the two low bytes of the right factor that is not zero.
inline constexpr Cycles multipliedByte = 1100;
inline constexpr Cycles division = 8200;
inline constexpr Cycles comparison = 730;
inline constexpr Cycles stringComparison = 510;
inline constexpr Cycles logic = 2440;
inline constexpr Cycles negation = 303;
inline constexpr Cycles toInteger = 821;
inline constexpr Cycles toByte = 940;
inline constexpr Cycles fromInteger = 925;
inline constexpr Cycles floor = 1550;
inline constexpr Cycles power = 88'000;
inline constexpr Cycles logarithm = 36'900;
inline constexpr Cycles exponential = 51'200;
inline constexpr Cycles sine = 44'700;
inline constexpr Cycles arcTangent = 51'800;
inline constexpr Cycles remainder = 6930;
inline constexpr Cycles bracket = 421;
inline constexpr Cycles userFunction = 1010;

// Control.
inline constexpr Cycles skippedBranch = 180;
inline constexpr Cycles bareNext = 384;
inline constexpr Cycles portPoll = 70;
inline constexpr Cycles searchedStatement = 258;
inline constexpr Cycles numericItem = 83;
inline constexpr Cycles scannedCharacter = 50;

// Strings.
inline constexpr Cycles stringLiteral = 1060;
inline constexpr Cycles copiedByte = 49;
inline constexpr Cycles stringAssignment = 314;
/// The collector looks at every string once for each that it keeps.
inline constexpr Cycles collectedDescriptor = 276;
inline constexpr Cycles searchedByte = 283;

// The screen.
inline constexpr Cycles sentCharacter = 436;
inline constexpr Cycles shownCharacter = 1140;
inline constexpr Cycles storedCharacter = 559;
inline constexpr Cycles movedCursor = 639;
inline constexpr Cycles editedLine = 1950;
inline constexpr Cycles editedCell = 141;
inline constexpr Cycles insertedCell = 772;
inline constexpr Cycles scroll = 3030;
inline constexpr Cycles scrolledCell = 86;
inline constexpr Cycles printedItem = 477;
inline constexpr Cycles videoByte = 33;
inline constexpr Cycles listedLine = 14'500;
inline constexpr Cycles listedByte = 1500;
inline constexpr Cycles plottedPixel = 1850;
inline constexpr Cycles linePixel = 2360;
inline constexpr Cycles erasedPixel = 1990;
inline constexpr Cycles circlePixel = 2060;
inline constexpr Cycles clippedPixel = 207;
inline constexpr Cycles soughtPixel = 2070;
inline constexpr Cycles paintedPixel = 5780;
inline constexpr Cycles graphicCell = 1160;

inline constexpr Cycles sector = 15'100;
inline constexpr Cycles wokenCard = 38'500;
inline constexpr Cycles listedEntry = 137;
inline constexpr Cycles writtenSector = 2220;

// The timer's interrupt, for which only machine code is charged.
inline constexpr Cycles tick = 580;
inline constexpr Cycles keyScan = 1846;

/// A number is converted from its text every time it is used.
constexpr Cycles ofReading(const float32::Reading& reading) {
    const int furtherDigits = reading.significantDigits - reading.zeros - 1;
    const Cycles digits = firstDigit + furtherDigit * furtherDigits + furtherZero * reading.zeros;
    if (float32::isZero(reading.value)) return literal;
    return literal + digits + (reading.scaling < 0 ? decimalPlace * -reading.scaling : decimalPower * reading.scaling);
}

}  // namespace polybasic::lm80c::cost
