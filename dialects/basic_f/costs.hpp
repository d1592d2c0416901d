#pragma once

#include <array>

#include "dialects/basic_f/text/tokens.hpp"
#include "dialects/numbers/hex_real.hpp"

/// What things take on the firmware, in processor cycles, with its interrupts included.
namespace polybasic::basic_f::cost {

/// Without its arguments, and without what the lines below charge for it.
Cycles statement(Verb verb);
/// A constant, a bracket, a sign or a function.
Cycles operand(Token name);
Cycles operation(Token name, bool onIntegers);
/// SIN, LN and the like.
Cycles series(Token name, HexReal argument);
Cycles power(HexReal base);
Cycles formatting(HexReal number);
Cycles reading(std::string_view text);

// Expressions.
inline constexpr Cycles readVariable = 740;
inline constexpr Cycles variable = 234;
inline constexpr Cycles newVariable = 685;
inline constexpr Cycles foundVariable = 735;
inline constexpr Cycles searchedVariable = 265;
inline constexpr Cycles comparedVariable = 400;
inline constexpr Cycles subscript = 1560;
inline constexpr Cycles realSign = 419;
inline constexpr Cycles putRealAside = 972;
inline constexpr Cycles storeReal = 226;
/// And `wholePart`.
inline constexpr Cycles realToInteger = 2060;
inline constexpr Cycles usualWholePart = 5000;
inline constexpr Cycles integerToReal = 1450;
inline constexpr Cycles integerPowerStep = 1360;
inline constexpr Cycles randomInteger = 2080;
inline constexpr Cycles randomReal = 20'000;
inline constexpr Cycles joinStrings = 986;
inline constexpr Cycles compareStrings = 549;
inline constexpr Cycles copyCharacter = 13;
inline constexpr Cycles searchCharacter = 149;
inline constexpr Cycles repeatText = 51;
constexpr Cycles element(ValueType type) { return type == ValueType::Integer ? 275 : 1560; }
constexpr Cycles tokenising(std::size_t tokenCount) { return 5710 + 26'300 * static_cast<Cycles>(tokenCount); }

/// On its way to an integer, a real of 1 or more is shifted down a digit at a time.
POLYBASIC_INLINE Cycles wholePart(HexReal real) {
    static constexpr auto bySignAndExponent = [] {
        std::array<u16, 256> times{};
        for (int digits = 1; digits <= 4; ++digits) {
            times[HexReal::bias + digits] = low16(5300 - 370 * digits);
            times[0x80 + HexReal::bias + digits] = low16(5690 - 370 * digits);
        }
        return times;
    }();
    return bySignAndExponent[real.bits >> HexReal::fractionBits];
}

/// The smaller operand is shifted a digit at a time.
POLYBASIC_INLINE Cycles addition(HexReal left, HexReal right) {
    const int gap = left.exponent() - right.exponent();
    const int shifts = gap < 0 ? -gap : gap;
    return shifts >= 14 ? 0 : 1630 + 349 * shifts;
}

/// The left operand is taken a bit at a time, except for the zero bytes that end it.
POLYBASIC_INLINE Cycles multiplication(HexReal left, HexReal right) {
    if (left.isZero() || right.isZero()) return 0;
    return 19'000 - 2450 * (std::countr_zero(left.bits) / 8);
}

/// A bit of 1 in the quotient takes longer than a 0.
POLYBASIC_INLINE Cycles division(HexReal quotient) {
    return quotient.isZero() ? 0 : 22'700 - 181 * std::countr_zero(quotient.bits);
}

// Statements.
inline constexpr Cycles realFor = 408;
inline constexpr Cycles realNext = 1450;
inline constexpr Cycles skipStatement = 200;
inline constexpr Cycles passToken = 408;
inline constexpr Cycles callHandler = 1500;
inline constexpr Cycles lineSearch = 700;
inline constexpr Cycles searchedLine = 90;
inline constexpr Cycles searchedStatement = 280;
inline constexpr Cycles searchByte = 25;
inline constexpr Cycles clearByte = 33;
inline constexpr Cycles swapByte = 57;
inline constexpr Cycles findData = 283;
inline constexpr Cycles readItem = 190;
inline constexpr Cycles readCharacter = 398;
inline constexpr Cycles printItem = 159;
inline constexpr Cycles integerDigit = 1310;
inline constexpr Cycles writeValue = 630;
inline constexpr Cycles shapeByte = 560;
inline constexpr Cycles point = 548;
inline constexpr Cycles listByte = 2000;
inline constexpr Cycles renumberByte = 100;

// Devices. Those of the disk unit are guesses.
inline constexpr Cycles channelWrite = 1150;
inline constexpr Cycles takeKey = 6000;
inline constexpr Cycles fileByte = 250;
inline constexpr Cycles printerByte = 596;
inline constexpr Cycles copyPatternRow = 1000;
inline constexpr Cycles tapeStart = 13'600'000;
inline constexpr Cycles diskTimeOut = 4'280'000;
inline constexpr Cycles diskOpen = 1'000'000;

// The screen.
inline constexpr Cycles putCharacter = 755;
inline constexpr Cycles takeCode = 498;
inline constexpr Cycles moveCursor = 2900;
inline constexpr Cycles findLineEnd = 7970;
inline constexpr Cycles editLine = 6830;
inline constexpr Cycles padCell = 495;
inline constexpr Cycles readCell = 3570;
inline constexpr Cycles fillRow = 722;
inline constexpr Cycles fillCell = 52;
inline constexpr Cycles scrollRow = 625;
inline constexpr Cycles scrollCell = 161;
inline constexpr Cycles writeRegisters = 1070;
inline constexpr Cycles hideSprite = 1130;
inline constexpr Cycles loadFont = 1'090'000;
inline constexpr Cycles swapPages = 2220;
inline constexpr Cycles copyToVideo = 59;
inline constexpr Cycles copyFromVideo = 100;
inline constexpr Cycles copyWithinVideo = 407;
inline constexpr Cycles fillVideo = 222;

// Pixels.
inline constexpr Cycles initialiseCell = 7370;
inline constexpr Cycles writeStrip = 4290;
inline constexpr Cycles lineStep = 446;
inline constexpr Cycles spanStrip = 525;
inline constexpr Cycles meetBoundary = 3900;
inline constexpr Cycles testStrip = 5050;
inline constexpr Cycles testPixel = 266;
inline constexpr Cycles drawCharacter = 13'700;

// The monitor's interrupts, for which only machine code is charged.
inline constexpr Cycles frameInterrupt = 1965;
inline constexpr Cycles soundInterrupt = 81;
inline constexpr Cycles idleInterrupt = 8;

}  // namespace polybasic::basic_f::cost
