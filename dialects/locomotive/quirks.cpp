#include "dialects/locomotive/quirks.hpp"

namespace polybasic::locomotive {

basic::QuirkTable<Bug> quirkTable(Version version) {
    const bool isBasic10 = version == Version::Basic10;
    return {
        {Bug::WaitMask,
         {"wait-mask", "WAIT with a third value loses its mask, and never returns.",
          "It waits for the inverted bits."}},
        {Bug::NextList,
         {"next-list", "When the inner loop of a NEXT j,i runs no times, i is not stepped.",
          "The outer loop is stepped."}},
        {Bug::SeedExponent,
         {"seed-exponent", "RANDOMIZE ignores its number's exponent, so 1, 2, 3 and 4 all give the power-on sequence.",
          "The whole number counts."}},
        {Bug::EofUsesMark,
         {"eof-uses-mark", "EOF uses up a disc file's end mark, and stale bytes can then be read after it.",
          "The end of the file stays the end."}},
        {Bug::DecBracket, {"dec-bracket", "DEC$ needs two opening brackets.", "It needs one."}, isBasic10},
        {Bug::DataColon,
         {"data-colon", "A colon does not end a DATA item: a string runs on, and a number is an error.",
          "It ends there."},
         isBasic10},
        {Bug::StackStaysFull,
         {"stack-stays-full", "After the stack has overflowed, a command that names a variable is Memory full too.",
          "The overflow empties the stack."},
         isBasic10},
        {Bug::UnsetPosition, {"unset-position", "POS(#8) and POS(#9) start at 0.", "They start at 1."}, isBasic10},
        {Bug::UsingLimits,
         {"using-limits", "PRINT USING keeps the sign of a rounded zero, and gives up from 1E9 on.",
          "It formats as BASIC 1.1 does."},
         isBasic10},
        {Bug::FirstPower,
         {"first-power", "A negative number to the power of 1 loses its sign.", "It keeps it."},
         isBasic10},
        {Bug::RemarkBar,
         {"remark-bar", "A bar in a remark makes it run on over the next line.", "The remark ends with its line."},
         isBasic10},
        {Bug::StaleStrings,
         {"stale-strings", "An edit garbles the strings that point into the program.", "They keep their text."},
         isBasic10},
    };
}

}  // namespace polybasic::locomotive
