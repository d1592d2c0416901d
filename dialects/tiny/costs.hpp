#pragma once

#include <bit>

#include "core/base/types.hpp"

/// What the firmware's steps take, in cycles of 48 MHz, with the video interrupt's share spread over them.
namespace polybasic::tiny::cost {

inline constexpr Cycles microsecond = 48;
inline constexpr Cycles millisecond = 48'000;
inline constexpr Cycles boot = 2 * millisecond;
inline constexpr Cycles keyPoll = millisecond + 300;

inline constexpr Cycles i2cByte = 1125;
inline constexpr Cycles lineRead = 8450;
inline constexpr Cycles lineWrite = 48'800;
inline constexpr Cycles expanderWrite = 4300;
inline constexpr Cycles expanderRead = 4100;
/// The pauses that CLEAR and COPY leave the chip for each line.
inline constexpr Cycles clearPause = 10 * millisecond;
inline constexpr Cycles copyPauses = 15 * millisecond;

inline constexpr Cycles statement = 110;
inline constexpr Cycles symbol = 45;
inline constexpr Cycles blank = 17;
inline constexpr Cycles variable = 70;
inline constexpr Cycles number = 110;
inline constexpr Cycles digit = 45;
inline constexpr Cycles term = 190;
inline constexpr Cycles expression = 20;

inline constexpr Cycles character = 90;
inline constexpr Cycles printedDigit = 130;
inline constexpr Cycles scroll = 18'300;
inline constexpr Cycles clearScreen = 11'300;
inline constexpr Cycles readKey = 100;
inline constexpr Cycles pin = 330;
inline constexpr Cycles analog = 650;
/// What each half period of BEEP takes beyond its delay and its share of a division.
inline constexpr Cycles beepEdge = 100;

/// The processor multiplies and divides bit by bit.
constexpr Cycles multiplication(i32 multiplier) {
    return 20 + 19 * Cycles{std::bit_width(static_cast<u32>(multiplier))};
}

constexpr Cycles division(i32 dividend, i32 divisor) {
    const auto width = [](i32 value) {
        return Cycles{std::bit_width(value < 0 ? 0 - static_cast<u32>(value) : static_cast<u32>(value))};
    };
    const Cycles steps = width(dividend) - width(divisor);
    return 60 + (steps > 0 ? 29 * steps : 0);
}

}  // namespace polybasic::tiny::cost
