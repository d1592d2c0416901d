#include "dialects/basic_f/quirks.hpp"

#include <fmt/core.h>

namespace polybasic::basic_f {

std::span<const Quirk> allQuirks() {
    static constexpr Quirk quirks[] = {
        {"then-label", "A label right after THEN or ELSE is defined there instead of being jumped to.",
         "It is jumped to."},
        {"ln-one",
         "LN(1) after an operator takes the value of the operand before it, and before one that of a computed or "
         "integer operand after it.",
         "It is always 0."},
        {"calc-buffer", "A constant that CALC gives is overwritten by the next CALC of the expression.",
         "Each CALC keeps its value."},
        {"cont-line", "After CONT in the middle of a line, errors in that line are reported in line 0.",
         "They are reported in their line."},
        {"num-rounding", "NUM$ never rounds up a value that lies wholly below the last place shown.",
         "It rounds like any other."},
        {"plot-list", "PLOT draws only the first of several points.", "It draws them all."},
        {"time-base", "SLEEP and WAIT count 60 frames to the unit on this 50 Hz machine, which makes it 1.2 seconds.",
         "They count 50."},
        {"lowest-integer", "The integer -32768 stays negative under a minus sign, ABS and division by -1.",
         "It becomes the real 32768."},
        {"dim-negative", "DIM with a bound of -1 restarts the machine.", "Any negative bound is Err 9."},
        {"long-statement", "A typed statement of more than 255 bytes is stored cut short.", "It is Err 2."},
        {"exe-skip", "An EXE string in which IF or ELSE skips to the end never returns to its caller.", "It returns."},
        {"close-console", "CLOSE without a channel closes the console too, so the next PRINT is Err 101.",
         "The console stays open."},
        {"close-tape", "CLOSE without a channel is Err 48 while a tape file is open for input.", "It closes the file."},
    };
    return quirks;
}

std::string warningAbout(Bug bug) {
    const Quirk& quirk = allQuirks()[static_cast<std::size_t>(bug)];
    return fmt::format("quirk {}: {}", quirk.name, quirk.firmware);
}

}  // namespace polybasic::basic_f
