#include "dialects/basic_f/quirks.hpp"

namespace polybasic::basic_f {

basic::QuirkTable<Bug> quirkTable() {
    return {
        {Bug::ThenLabel,
         {"then-label", "A label right after THEN or ELSE is defined there instead of being jumped to.",
          "It is jumped to."}},
        {Bug::LogOfOne,
         {"ln-one",
          "LN(1) after an operator takes the value of the operand before it, and before one that of a computed or "
          "integer operand after it.",
          "It is always 0."}},
        {Bug::CalcBuffer,
         {"calc-buffer", "A constant that CALC gives is overwritten by the next CALC of the expression.",
          "Each CALC keeps its value."}},
        {Bug::ContLine,
         {"cont-line", "After CONT in the middle of a line, errors in that line are reported in line 0.",
          "They are reported in their line."}},
        {Bug::NumRounding,
         {"num-rounding", "NUM$ never rounds up a value that lies wholly below the last place shown.",
          "It rounds like any other."}},
        {Bug::PlotList, {"plot-list", "PLOT draws only the first of several points.", "It draws them all."}},
        {Bug::TimeBase,
         {"time-base", "SLEEP and WAIT count 60 frames to the unit on this 50 Hz machine, which makes it 1.2 seconds.",
          "They count 50."}},
        {Bug::LowestInteger,
         {"lowest-integer", "The integer -32768 stays negative under a minus sign, ABS and division by -1.",
          "It becomes the real 32768."}},
        {Bug::DimNegative,
         {"dim-negative", "DIM with a bound of -1 restarts the machine.", "Any negative bound is Err 9."}},
        {Bug::LongStatement,
         {"long-statement", "A typed statement of more than 255 bytes is stored cut short.", "It is Err 2."}},
        {Bug::ExeSkip,
         {"exe-skip", "An EXE string in which IF or ELSE skips to the end never returns to its caller.",
          "It returns."}},
        {Bug::CloseConsole,
         {"close-console", "CLOSE without a channel closes the console too, so the next PRINT is Err 101.",
          "The console stays open."}},
        {Bug::CloseTape,
         {"close-tape", "CLOSE without a channel is Err 48 while a tape file is open for input.",
          "It closes the file."}},
    };
}

}  // namespace polybasic::basic_f
