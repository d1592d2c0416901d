#pragma once

#include "core/base/types.hpp"

/// What the original takes for each piece of work, in T-states, its timer interrupt included.
/// They were fitted to loops that were timed on the ROM engine.
namespace polybasic::lm80c::cost {

// Reading the program.
inline constexpr Cycles statement = 330;
inline constexpr Cycles line = 95;
inline constexpr Cycles character = 52;
inline constexpr Cycles skippedCharacter = 57;
inline constexpr Cycles expectedCharacter = 85;
inline constexpr Cycles searchedLine = 175;
inline constexpr Cycles jump = 330;
inline constexpr Cycles lineNumberDigit = 200;
inline constexpr Cycles tokenisedByte = 3000;

// Expressions.
inline constexpr Cycles expression = 400;
inline constexpr Cycles variable = 480;
inline constexpr Cycles nameCharacter = 70;
inline constexpr Cycles searchedVariable = 105;
inline constexpr Cycles assignment = 380;
inline constexpr Cycles subscript = 1500;
inline constexpr Cycles searchedArray = 130;
inline constexpr Cycles clearedByte = 50;
inline constexpr Cycles literal = 300;
inline constexpr Cycles firstDigit = 600;
inline constexpr Cycles furtherDigit = 1500;
inline constexpr Cycles decimalPlace = 3900;
inline constexpr Cycles decimalPower = 800;
inline constexpr Cycles radixDigit = 120;
inline constexpr Cycles loadedVariable = 200;
inline constexpr Cycles binaryOperator = 300;
inline constexpr Cycles addition = 600;
inline constexpr Cycles multiplication = 900;
/// For each of the two low bytes of the right factor that is not zero.
inline constexpr Cycles multipliedByte = 800;
inline constexpr Cycles division = 4400;
inline constexpr Cycles comparison = 600;
inline constexpr Cycles logic = 1700;
inline constexpr Cycles negation = 150;
inline constexpr Cycles toInteger = 600;
inline constexpr Cycles toByte = 800;
inline constexpr Cycles fromInteger = 400;
inline constexpr Cycles floor = 900;
inline constexpr Cycles function = 250;
inline constexpr Cycles userFunction = 1000;
inline constexpr Cycles logarithm = 25000;
inline constexpr Cycles exponential = 29000;
inline constexpr Cycles sine = 26000;
inline constexpr Cycles arcTangent = 37000;
inline constexpr Cycles random = 4500;

// Control.
inline constexpr Cycles beginLoop = 1300;
inline constexpr Cycles endLoop = 1750;
inline constexpr Cycles call = 250;
inline constexpr Cycles returning = 250;
inline constexpr Cycles condition = 120;
inline constexpr Cycles skippedBranch = 150;
inline constexpr Cycles portPoll = 70;
inline constexpr Cycles dataItem = 600;

// Strings.
inline constexpr Cycles stringLiteral = 500;
inline constexpr Cycles newString = 1000;
inline constexpr Cycles copiedByte = 47;
inline constexpr Cycles stringAssignment = 400;
/// The collector looks at every string once for each that it keeps.
inline constexpr Cycles collectedDescriptor = 260;
inline constexpr Cycles collectedString = 650;
inline constexpr Cycles searchedByte = 330;
inline constexpr Cycles usedString = 350;
inline constexpr Cycles substring = 500;
inline constexpr Cycles radixText = 1200;
inline constexpr Cycles numberToText = 9000;

// The screen.
inline constexpr Cycles sentCharacter = 450;
inline constexpr Cycles shownCharacter = 1700;
inline constexpr Cycles scrolledCell = 90;
inline constexpr Cycles videoByte = 36;
inline constexpr Cycles listedByte = 1500;
inline constexpr Cycles beginShape = 2500;
inline constexpr Cycles locate = 1100;
inline constexpr Cycles plottedPixel = 1900;
inline constexpr Cycles linePixel = 2500;
inline constexpr Cycles circlePixel = 2100;
inline constexpr Cycles clippedPixel = 200;
inline constexpr Cycles soughtPixel = 1450;
inline constexpr Cycles paintedPixel = 5700;
inline constexpr Cycles graphicCell = 1000;

inline constexpr Cycles sector = 15000;
inline constexpr Cycles soundStatement = 400;

/// A number is converted from its text every time it is used.
constexpr Cycles ofReading(int significantDigits, int scaling) {
    const Cycles digits = significantDigits > 0 ? firstDigit + furtherDigit * (significantDigits - 1) : 0;
    return literal + digits + (scaling < 0 ? decimalPlace * -scaling : decimalPower * scaling);
}

}  // namespace polybasic::lm80c::cost
