#pragma once

#include <array>

#include "dialects/engine/quirks.hpp"

namespace polybasic::tiny {

/// In the order of `quirkList`.
enum class Bug : unsigned char {
    RunSkipsLineZero,
    JumpToOwnLine,
    NinthGosub,
    ErrorsFinishLine,
    MissingOperand,
    ListFillOverrun,
    LowestNumber,
    DelayWraps,
    InputMinus,
    BackslashAtEnd,
};

inline constexpr std::array<Quirk, 10> quirkList{{
    {"run-skips-line-0", "A typed RUN starts at line 1.", "It starts at line 0."},
    {"jump-to-own-line", "A GOTO, GOSUB or RETURN to the line that it stands on goes on to the next line.",
     "It jumps."},
    {"ninth-gosub", "A ninth nested GOSUB is skipped without a word.", "It stops the program with Too many GOSUBs!."},
    {"errors-finish-line", "After an error the rest of the statement and of the line still run.",
     "An error ends the line."},
    {"missing-operand", "Missing operand! is printed, but is no error, and the program runs on.",
     "It is an error like any other."},
    {"list-fill-overrun", "The list of a LET runs past @99 into the TIME counter and then A, B and so on.",
     "It ends at @99."},
    {"lowest-number", "-2147483648 prints as a minus sign and ten dots.", "It prints its digits."},
    {"delay-wraps", "A DELAY of more than 715827 ms wraps round to a short one.", "It waits for the whole time."},
    {"input-minus", "In INPUT a minus sign negates the number wherever it comes, so 1-2 is -12.",
     "After a digit it ends the number."},
    {"backslash-at-end",
     "A backslash at the end of an open string skips the line's end, and prints what earlier lines left behind.",
     "The string ends with the line."},
}};

constexpr const Quirk& quirkOf(Bug bug) { return quirkList[static_cast<unsigned>(bug)]; }

/// Which of the firmware's bugs an interpreter has.
class Bugs {
public:
    explicit Bugs(bool fixed) : present_(fixed ? 0 : ~0U) {}
    [[nodiscard]] bool has(Bug bug) const { return (present_ >> static_cast<unsigned>(bug) & 1) != 0; }

private:
    unsigned present_;
};

}  // namespace polybasic::tiny
