#pragma once

#include "dialects/locomotive/firmware/timing.hpp"
#include "dialects/locomotive/runtime/places.hpp"

/// What BASIC's own work takes, measured on the ROM engine with its share of the interrupts.
namespace polybasic::locomotive::cost {

/// What the text of a statement is made of, besides keywords.
enum Part : u8 {
    // clang-format off
    Line, Statement, EmptyStatement, Blank, Expression, Argument, Bracket, Negation,
    Digit, IntegerConstant, RealConstant, StringConstant, StringCharacter, RemarkCharacter, DataCharacter,
    IntegerVariable, RealVariable, StringVariable, NameLetter, Assignment, Element, Subscript,
    Parameter, ParameterSearch, StreamChange, RealFor, IntegerNext, RealNext, NextName, DataItem,
    PrintedItem, PrintedSeparator, PrintedZone, SliceAssignment, StringComparison, CallArgument, AddressOf,
    RandomArgument, PenArgument,
    // clang-format on
};

Cycles of(Part part, Version version);
/// What a statement, function or operator takes besides its parts and what depends on its values.
Cycles ofKeyword(u16 token, Version version);
/// For passing over the text between two readers.
Cycles ofSkipping(const TokenReader& from, const TokenReader& to);
/// For going through the whole program, to take the places of variables out of it.
Cycles ofPass(basic::Ram ram, Version version);
/// What RUN and CLEAR take.
Cycles ofClearing(basic::Ram ram, Version version);

// What depends on values is the same in both versions.

inline constexpr Cycles event = microseconds(1000);
inline constexpr Cycles skippedTarget = microseconds(80);
inline constexpr Cycles searchedLine = microseconds(58);
/// For a name whose place the text does not hold yet.
inline constexpr Cycles nameSearch = microseconds(300);
inline constexpr Cycles newVariable = microseconds(330);

inline constexpr Cycles integerToReal = microseconds(180);
inline constexpr Cycles realToInteger = microseconds(290);
inline constexpr Cycles mixedOperands = microseconds(190);
/// Further, when a number is stored in a variable of the other type.
inline constexpr Cycles convertingStore = microseconds(100);
inline constexpr Cycles quotientBit = microseconds(37);
inline constexpr Cycles realAddition = microseconds(340);
inline constexpr Cycles realMultiplication = microseconds(1215);
/// Where the left mantissa ends in two bytes of 0, as that of a small whole number does.
inline constexpr Cycles shortMultiplication = microseconds(480);
inline constexpr Cycles realDivision = microseconds(1400);
/// Besides its multiplication.
inline constexpr Cycles powerProduct = microseconds(160);
inline constexpr Cycles powerByLogarithm = microseconds(25'800);
/// What is left of a function such as SIN when its argument is 0.
inline constexpr Cycles trivialFunction = microseconds(420);

inline constexpr Cycles newString = microseconds(150);
inline constexpr Cycles copiedByte = microseconds(13) / 2;
inline constexpr Cycles clearedByte = microseconds(13);
inline constexpr Cycles searchedCharacter = microseconds(46);
/// One pass over the variables, and for each string in it. BASIC 1.0 makes a pass for each string that it moves.
inline constexpr Cycles collectionPass = microseconds(3000);
inline constexpr Cycles listedString = microseconds(72);
inline constexpr Cycles comparedString = microseconds(44);
inline constexpr Cycles movedString = microseconds(145);

inline constexpr Cycles integerText = microseconds(590);
inline constexpr Cycles writtenDigit = microseconds(112);
inline constexpr Cycles realText = microseconds(3750);
/// Where the first guess of the decimal exponent is too low.
inline constexpr Cycles secondScaling = microseconds(1620);
inline constexpr Cycles readCharacter = microseconds(160);
/// What a number that begins with & is spared.
inline constexpr Cycles decimalReading = microseconds(470);
inline constexpr Cycles readLetter = microseconds(19);
inline constexpr Cycles printedCharacter = microseconds(60);
inline constexpr Cycles listedCharacter = microseconds(1250);
inline constexpr Cycles writtenByte = microseconds(70);
inline constexpr Cycles readByte = microseconds(105);
inline constexpr Cycles mergedByte = microseconds(60);
inline constexpr Cycles tokenisedCharacter = microseconds(420);

}  // namespace polybasic::locomotive::cost
