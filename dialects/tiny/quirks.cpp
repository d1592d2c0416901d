#include "dialects/tiny/quirks.hpp"

namespace polybasic::tiny {

basic::QuirkTable<Bug> quirkTable() {
    return {
        {Bug::RunSkipsLineZero, {"run-skips-line-0", "A typed RUN starts at line 1.", "It starts at line 0."}},
        {Bug::JumpToOwnLine,
         {"jump-to-own-line", "A GOTO, GOSUB or RETURN to the line that it stands on goes on to the next line.",
          "It jumps."}},
        {Bug::NinthGosub,
         {"ninth-gosub", "A ninth nested GOSUB is skipped without a word.",
          "It stops the program with Too many GOSUBs!."}},
        {Bug::ErrorsFinishLine,
         {"errors-finish-line", "After an error the rest of the statement and of the line still run.",
          "An error ends the line."}},
        {Bug::MissingOperand,
         {"missing-operand", "Missing operand! is printed, but is no error, and the program runs on.",
          "It is an error like any other."}},
        {Bug::ListFillOverrun,
         {"list-fill-overrun", "The list of a LET runs past @99 into the TIME counter and then A, B and so on.",
          "It ends at @99."}},
        {Bug::LowestNumber,
         {"lowest-number", "-2147483648 prints as a minus sign and ten dots.", "It prints its digits."}},
        {Bug::DelayWraps,
         {"delay-wraps", "A DELAY of more than 715827 ms wraps round to a short one.", "It waits for the whole time."}},
        {Bug::InputMinus,
         {"input-minus", "In INPUT a minus sign negates the number wherever it comes, so 1-2 is -12.",
          "After a digit it ends the number."}},
        {Bug::BackslashAtEnd,
         {"backslash-at-end",
          "A backslash at the end of an open string skips the line's end, and prints what earlier lines left behind.",
          "The string ends with the line."}},
    };
}

}  // namespace polybasic::tiny
