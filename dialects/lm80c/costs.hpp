#pragma once

#include "dialects/numbers/float32_text.hpp"

/// What the original takes for each piece of work, in T-states, its timer interrupt included.
/// They were fitted to loops that were timed on the ROM engine.
namespace polybasic::lm80c::cost {

// Reading the program.
inline constexpr Cycles statement = 300;
inline constexpr Cycles keyword = 140;
inline constexpr Cycles line = 130;
inline constexpr Cycles character = 48;
inline constexpr Cycles skippedCharacter = 57;
inline constexpr Cycles expectedCharacter = 85;
inline constexpr Cycles searchedLine = 175;
inline constexpr Cycles jump = 550;
inline constexpr Cycles lineNumberDigit = 200;
inline constexpr Cycles tokenisedByte = 3000;

// Expressions.
inline constexpr Cycles expression = 500;
inline constexpr Cycles variable = 520;
inline constexpr Cycles nameCharacter = 110;
inline constexpr Cycles searchedVariable = 160;
inline constexpr Cycles assignment = 380;
inline constexpr Cycles subscript = 2000;
inline constexpr Cycles searchedArray = 130;
inline constexpr Cycles clearedByte = 50;
inline constexpr Cycles literal = 1250;
inline constexpr Cycles firstDigit = 290;
inline constexpr Cycles furtherDigit = 3150;
inline constexpr Cycles furtherZero = 2250;
inline constexpr Cycles decimalPlace = 8300;
inline constexpr Cycles decimalPower = 1300;
inline constexpr Cycles radixDigit = 150;
inline constexpr Cycles loadedVariable = 200;
inline constexpr Cycles binaryOperator = 300;
inline constexpr Cycles addition = 1100;
inline constexpr Cycles multiplication = 2150;
/// For each of the two low bytes of the right factor that is not zero.
inline constexpr Cycles multipliedByte = 1065;
inline constexpr Cycles division = 9000;
inline constexpr Cycles comparison = 1450;
inline constexpr Cycles logic = 3100;
inline constexpr Cycles negation = 250;
inline constexpr Cycles toInteger = 1000;
inline constexpr Cycles toByte = 1150;
inline constexpr Cycles fromInteger = 500;
inline constexpr Cycles floor = 1650;
inline constexpr Cycles function = 400;
inline constexpr Cycles userFunction = 1100;
inline constexpr Cycles logarithm = 37500;
inline constexpr Cycles exponential = 51500;
inline constexpr Cycles sine = 45000;
inline constexpr Cycles arcTangent = 59000;
inline constexpr Cycles random = 5300;

// Control.
inline constexpr Cycles beginLoop = 500;
inline constexpr Cycles endLoop = 2300;
inline constexpr Cycles call = 450;
inline constexpr Cycles returning = 350;
inline constexpr Cycles condition = 120;
inline constexpr Cycles skippedBranch = 150;
inline constexpr Cycles portPoll = 70;
inline constexpr Cycles searchedStatement = 250;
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
inline constexpr Cycles numberToText = 14500;

// The screen.
inline constexpr Cycles sentCharacter = 450;
inline constexpr Cycles shownCharacter = 800;
inline constexpr Cycles storedCharacter = 850;
inline constexpr Cycles newRow = 550;
inline constexpr Cycles movedCursor = 1200;
inline constexpr Cycles editedLine = 1200;
inline constexpr Cycles editedCell = 500;
inline constexpr Cycles scroll = 3000;
inline constexpr Cycles scrolledCell = 87;
inline constexpr Cycles videoByte = 33;
inline constexpr Cycles listedByte = 1500;
inline constexpr Cycles beginShape = 3000;
inline constexpr Cycles locate = 1100;
inline constexpr Cycles plottedPixel = 1900;
inline constexpr Cycles linePixel = 2350;
inline constexpr Cycles circlePixel = 2100;
inline constexpr Cycles clippedPixel = 200;
inline constexpr Cycles soughtPixel = 1450;
inline constexpr Cycles paintedPixel = 5700;
inline constexpr Cycles graphicCell = 1300;

inline constexpr Cycles sector = 15000;
inline constexpr Cycles soundStatement = 400;

// The timer's interrupt, for which only machine code is charged.
inline constexpr Cycles tick = 580;
inline constexpr Cycles keyScan = 1846;

/// A number is converted from its text every time it is used.
constexpr Cycles ofReading(const float32::Reading& reading) {
    const int furtherDigits = reading.significantDigits - reading.zeros - 1;
    const Cycles digits =
        furtherDigits < 0 ? 0 : firstDigit + furtherDigit * furtherDigits + furtherZero * reading.zeros;
    return literal + digits + (reading.scaling < 0 ? decimalPlace * -reading.scaling : decimalPower * reading.scaling);
}

}  // namespace polybasic::lm80c::cost
