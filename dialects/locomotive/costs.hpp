#pragma once

#include "dialects/locomotive/firmware/timing.hpp"

/// What BASIC's own work takes, measured on the ROM engine with its share of the interrupts.
namespace polybasic::locomotive::cost {

inline constexpr Cycles statement = microseconds(95);
inline constexpr Cycles line = microseconds(25);
inline constexpr Cycles blank = microseconds(11);
inline constexpr Cycles expression = microseconds(95);
inline constexpr Cycles integerConstant = microseconds(85);
inline constexpr Cycles realConstant = microseconds(130);
inline constexpr Cycles stringConstant = microseconds(170);
inline constexpr Cycles stringCharacter = microseconds(17);
inline constexpr Cycles variable = microseconds(215);
inline constexpr Cycles realVariable = microseconds(25);
inline constexpr Cycles nameLetter = microseconds(9);
inline constexpr Cycles assignment = microseconds(90);
inline constexpr Cycles element = microseconds(150);
inline constexpr Cycles subscript = microseconds(330);
inline constexpr Cycles bracket = microseconds(110);
inline constexpr Cycles argument = microseconds(110);
inline constexpr Cycles parameter = microseconds(700);
inline constexpr Cycles parameterSearch = microseconds(400);
inline constexpr Cycles streamChange = microseconds(600);
inline constexpr Cycles event = microseconds(1000);
/// For each token that IF passes over, or that the search for NEXT or WEND does.
inline constexpr Cycles skippedItem = microseconds(62);

inline constexpr Cycles integerToReal = microseconds(130);
inline constexpr Cycles realToInteger = microseconds(210);
inline constexpr Cycles realAddition = microseconds(250);
inline constexpr Cycles realMultiplication = microseconds(620);
inline constexpr Cycles realDivision = microseconds(1500);
inline constexpr Cycles powerProduct = microseconds(800);
inline constexpr Cycles powerByLogarithm = microseconds(25000);
inline constexpr Cycles integerNext = microseconds(400);
inline constexpr Cycles realNext = microseconds(760);

inline constexpr Cycles newString = microseconds(200);
inline constexpr Cycles copiedByte = microseconds(7);
/// RUN goes through the program twice.
inline constexpr Cycles preparedByte = microseconds(75);
inline constexpr Cycles clearedByte = microseconds(13);
inline constexpr Cycles searchedCharacter = microseconds(50);
inline constexpr Cycles collectedString = microseconds(420);
/// BASIC 1.0 looks at every string again for each that it moves.
inline constexpr Cycles comparedString = microseconds(75);
inline constexpr Cycles integerText = microseconds(700);
inline constexpr Cycles realText = microseconds(7000);
inline constexpr Cycles readCharacter = microseconds(260);
inline constexpr Cycles printedCharacter = microseconds(60);
inline constexpr Cycles dataItem = microseconds(600);
inline constexpr Cycles printedItem = microseconds(700);
inline constexpr Cycles fileByte = microseconds(330);
inline constexpr Cycles tokenisedCharacter = microseconds(900);

inline constexpr Cycles discStart = milliseconds(1400);
inline constexpr Cycles discVisit = milliseconds(500);
inline constexpr Cycles discKilobyte = milliseconds(90);
inline constexpr Cycles discMotorRunsOn = milliseconds(5000);
inline constexpr Cycles tapeStart = milliseconds(2000);

/// What a statement, function or operator takes besides the above.
Cycles ofKeyword(u16 token);

}  // namespace polybasic::locomotive::cost
