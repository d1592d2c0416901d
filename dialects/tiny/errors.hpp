#pragma once

#include <array>

#include "core/base/types.hpp"

namespace polybasic::tiny {

/// The firmware has no error numbers; these are the ones that reports give.
// clang-format off
enum class Error : u8 {
    NoSuchCommand = 1, LineNumber, MissingVariable, MissingEquals, MissingComma, MissingValue, BadValue,
    OutOfArray, BadIndex, ZeroDivision, NoFirstExpression, NoSecondExpression, NoOperator, NoThen,
    LineOverflow, NoReturn, BadPlace, BadGetch, BadParameter, NoSecondDisk, NoFileNumber,
    BadSource, BadTarget, BadCount, OverRange, BadFrequency, BadDuration, BadVariable, BadInput, BadOutput,
    /// These two are errors only with bugs fixed.
    MissingOperand, TooManyCalls,
};

inline constexpr std::array<std::string_view, 32> errorMessages{
    "no such command!", "Error line number!", "Missing variable!", "Missing =", "Missing ,", "Missing value!",
    "Error value!",
    "Out of array!", "Index error!", "Zero div!", "No 1. expr", "No 2. expr", "Operator error", "No THEN",
    "Line number OVR!", "No return!", "Err posit!", "Err param!", "Error parameter", "No f DISK!", "No file number!",
    "Error Source!", "Error Target!", "Error Count!", "Over range!", "Error Freq!", "Error Time!", "Error variable!",
    "Error Input!", "Error Output!",
    "Missing operand!", "Too many GOSUBs!",
};
// clang-format on

constexpr std::string_view messageOf(Error error) { return errorMessages[static_cast<std::size_t>(error) - 1]; }

}  // namespace polybasic::tiny
