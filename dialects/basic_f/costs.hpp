#pragma once

#include "dialects/basic_f/text/tokens.hpp"
#include "dialects/numbers/hex_real.hpp"

/// What things take on the firmware, in processor cycles, with its interrupts included.
namespace polybasic::basic_f::cost {

/// Without its arguments, and without what the lines below charge for it.
Cycles statement(Verb verb);
Cycles function(Token name);
Cycles operation(Token name, bool onIntegers);
/// SIN, LN and the like.
Cycles series(Token name, HexReal argument);
Cycles power(HexReal base);
Cycles formatting(HexReal number);
Cycles reading(std::string_view text);

// Expressions.
inline constexpr Cycles operand = 500;
inline constexpr Cycles variable = 130;
inline constexpr Cycles subscript = 1850;
inline constexpr Cycles brackets = 130;
inline constexpr Cycles integerSign = 50;
inline constexpr Cycles realSign = 430;
inline constexpr Cycles putRealAside = 730;
inline constexpr Cycles storeReal = 200;
inline constexpr Cycles realToInteger = 6700;
inline constexpr Cycles integerToReal = 1900;
inline constexpr Cycles zeroToInteger = 1500;
inline constexpr Cycles integerPowerStep = 1250;
inline constexpr Cycles randomInteger = 2000;
inline constexpr Cycles randomReal = 19'000;
inline constexpr Cycles joinStrings = 1100;
inline constexpr Cycles compareStrings = 650;
inline constexpr Cycles copyCharacter = 23;
inline constexpr Cycles searchCharacter = 170;
inline constexpr Cycles repeatText = 30;
constexpr Cycles element(ValueType type) { return type == ValueType::Integer ? 300 : 1350; }
constexpr Cycles tokenising(std::size_t tokenCount) { return 8000 + 24'000 * static_cast<Cycles>(tokenCount); }

/// The smaller operand is shifted a digit at a time.
POLYBASIC_INLINE Cycles addition(HexReal left, HexReal right) {
    const int gap = left.exponent() - right.exponent();
    const int shifts = gap < 0 ? -gap : gap;
    return shifts >= 14 ? 0 : 1500 + 370 * shifts;
}

/// The left operand is taken a bit at a time, except for the zero bytes that end it.
POLYBASIC_INLINE Cycles multiplication(HexReal left, HexReal right) {
    if (left.isZero() || right.isZero()) return 0;
    return 19'300 - 2450 * (std::countr_zero(left.bits) / 8);
}

/// A bit of 1 in the quotient takes longer than a 0.
POLYBASIC_INLINE Cycles division(HexReal quotient) {
    return quotient.isZero() ? 0 : 24'800 - 200 * std::countr_zero(quotient.bits);
}

// Statements.
inline constexpr Cycles realFor = 0;
inline constexpr Cycles realNext = 1520;
inline constexpr Cycles skipStatement = 160;
inline constexpr Cycles passToken = 270;
inline constexpr Cycles callHandler = 1500;
inline constexpr Cycles searchByte = 20;
inline constexpr Cycles swapByte = 55;
inline constexpr Cycles readItem = 2000;
inline constexpr Cycles readCharacter = 250;
inline constexpr Cycles printItem = 250;
inline constexpr Cycles integerDigit = 1150;
inline constexpr Cycles writeValue = 860;
inline constexpr Cycles shapeByte = 600;
inline constexpr Cycles point = 620;
inline constexpr Cycles listByte = 2000;
inline constexpr Cycles renumberByte = 100;

// Devices. Those of the disk unit are guesses.
inline constexpr Cycles channelWrite = 1350;
inline constexpr Cycles takeKey = 6000;
inline constexpr Cycles fileByte = 250;
inline constexpr Cycles printerByte = 600;
inline constexpr Cycles copyPatternRow = 1000;
inline constexpr Cycles tapeStart = 13'550'000;
inline constexpr Cycles diskTimeOut = 4'280'000;
inline constexpr Cycles diskOpen = 1'000'000;

// The screen.
inline constexpr Cycles putCharacter = 900;
inline constexpr Cycles takeCode = 300;
inline constexpr Cycles moveCursor = 2800;
inline constexpr Cycles findLineEnd = 6000;
inline constexpr Cycles editLine = 8000;
inline constexpr Cycles padCell = 330;
inline constexpr Cycles readCell = 3000;
inline constexpr Cycles fillRow = 350;
inline constexpr Cycles fillCell = 60;
inline constexpr Cycles scrollRow = 550;
inline constexpr Cycles scrollCell = 164;
inline constexpr Cycles writeRegisters = 1200;
inline constexpr Cycles hideSprite = 1090;
inline constexpr Cycles loadFont = 1'120'000;
inline constexpr Cycles swapPages = 2100;
inline constexpr Cycles copyToVideo = 59;
inline constexpr Cycles copyFromVideo = 100;
inline constexpr Cycles copyWithinVideo = 399;
inline constexpr Cycles fillVideo = 222;

// Pixels.
inline constexpr Cycles initialiseCell = 7320;
inline constexpr Cycles writeStrip = 4240;
inline constexpr Cycles lineStep = 490;
inline constexpr Cycles spanStrip = 200;
inline constexpr Cycles testStrip = 3300;
inline constexpr Cycles testPixel = 650;
inline constexpr Cycles drawCharacter = 13'800;

// The monitor's interrupts, for which only machine code is charged.
inline constexpr Cycles frameInterrupt = 1965;
inline constexpr Cycles soundInterrupt = 81;
inline constexpr Cycles idleInterrupt = 8;

}  // namespace polybasic::basic_f::cost
