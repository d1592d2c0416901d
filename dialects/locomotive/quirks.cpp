#include "dialects/locomotive/quirks.hpp"

namespace polybasic::locomotive {

std::vector<Quirk> describeQuirks(Version version) {
    std::vector<Quirk> quirks{
        {"wait-mask", "WAIT with a third value loses its mask, and never returns.", "It waits for the inverted bits."},
        {"next-list", "When the inner loop of a NEXT j,i runs no times, i is not stepped.",
         "The outer loop is stepped."},
        {"seed-exponent", "RANDOMIZE ignores its number's exponent, so 1, 2, 3 and 4 all give the power-on sequence.",
         "The whole number counts."},
        {"eof-uses-mark", "EOF uses up a disc file's end mark, and stale bytes can then be read after it.",
         "The end of the file stays the end."},
    };
    if (version == Version::Basic11) return quirks;
    quirks.insert(
        quirks.end(),
        {
            {"dec-bracket", "DEC$ needs two opening brackets.", "It needs one."},
            {"data-colon", "A colon does not end a DATA item: a string runs on, and a number is an error.",
             "It ends there."},
            {"stack-stays-full", "After the stack has overflowed, a command that names a variable is Memory full too.",
             "The overflow empties the stack."},
            {"unset-position", "POS(#8) and POS(#9) start at 0.", "They start at 1."},
            {"using-limits", "PRINT USING keeps the sign of a rounded zero, and gives up from 1E9 on.",
             "It formats as BASIC 1.1 does."},
        });
    return quirks;
}

}  // namespace polybasic::locomotive
