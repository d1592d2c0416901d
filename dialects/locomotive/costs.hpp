#pragma once

#include "dialects/locomotive/firmware/timing.hpp"

/// What BASIC's own work takes, measured on the ROM engine with its share of the interrupts.
namespace polybasic::locomotive::cost {

inline constexpr Cycles statement = microseconds(95);
inline constexpr Cycles emptyStatement = microseconds(58);
inline constexpr Cycles line = microseconds(25);
inline constexpr Cycles blank = microseconds(11);
inline constexpr Cycles expression = microseconds(95);
inline constexpr Cycles integerConstant = microseconds(85);
inline constexpr Cycles realConstant = microseconds(163);
inline constexpr Cycles stringConstant = microseconds(290);
inline constexpr Cycles stringCharacter = microseconds(17);
inline constexpr Cycles variable = microseconds(226);
inline constexpr Cycles realVariable = microseconds(15);
inline constexpr Cycles nameLetter = microseconds(9);
inline constexpr Cycles assignment = microseconds(10);
inline constexpr Cycles element = microseconds(110);
inline constexpr Cycles subscript = microseconds(330);
inline constexpr Cycles bracket = microseconds(175);
inline constexpr Cycles argument = microseconds(110);
inline constexpr Cycles parameter = microseconds(300);
inline constexpr Cycles parameterSearch = microseconds(400);
inline constexpr Cycles streamChange = microseconds(600);
inline constexpr Cycles event = microseconds(1000);
/// For each token that IF passes over, or that the search for NEXT or WEND does.
inline constexpr Cycles skippedItem = microseconds(62);

inline constexpr Cycles integerToReal = microseconds(140);
/// Further, when an integer meets a real in an operation or is stored in one.
inline constexpr Cycles typeChange = microseconds(160);
inline constexpr Cycles realFor = microseconds(770);
inline constexpr Cycles realToInteger = microseconds(340);
inline constexpr Cycles realAddition = microseconds(305);
inline constexpr Cycles realMultiplication = microseconds(1250);
inline constexpr Cycles realDivision = microseconds(1500);
inline constexpr Cycles powerProduct = microseconds(1400);
inline constexpr Cycles powerByLogarithm = microseconds(24900);
inline constexpr Cycles integerNext = microseconds(345);
inline constexpr Cycles realNext = microseconds(650);

inline constexpr Cycles newString = microseconds(265);
inline constexpr Cycles copiedByte = microseconds(7);
/// RUN goes through the program twice.
inline constexpr Cycles preparedByte = microseconds(75);
inline constexpr Cycles clearedByte = microseconds(16);
inline constexpr Cycles searchedCharacter = microseconds(50);
inline constexpr Cycles collectedString = microseconds(245);
/// BASIC 1.0 looks at every string again for each that it moves.
inline constexpr Cycles comparedString = microseconds(75);
inline constexpr Cycles integerText = microseconds(700);
inline constexpr Cycles realText = microseconds(3900);
inline constexpr Cycles readCharacter = microseconds(155);
inline constexpr Cycles printedCharacter = microseconds(60);
inline constexpr Cycles dataItem = microseconds(900);
inline constexpr Cycles printedItem = microseconds(1000);
inline constexpr Cycles fileByte = microseconds(330);
inline constexpr Cycles tokenisedCharacter = microseconds(900);

inline constexpr Cycles discStart = milliseconds(1000);
inline constexpr Cycles discVisit = milliseconds(190);
inline constexpr Cycles discKilobyte = milliseconds(60);
inline constexpr Cycles discMotorRunsOn = milliseconds(5000);
inline constexpr Cycles tapeStart = milliseconds(2000);

/// What a statement, function or operator takes besides the above.
Cycles ofKeyword(u16 token);

}  // namespace polybasic::locomotive::cost
