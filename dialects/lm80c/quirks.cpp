#include "dialects/lm80c/quirks.hpp"

namespace polybasic::lm80c {

basic::QuirkTable<Bug> quirkTable(const Version& version) {
    return {
        {Bug::ElseSkip,
         {"else-skip",
          version.hasDos ? "After a true IF, skipping the ELSE part stops at the first letter D outside quotes, with a "
                           "Syntax Error."
                         : "After a true IF, skipping the ELSE part stops at the first TO, with a Syntax Error.",
          "The rest of the line is skipped."}},
        {Bug::RemainderScratch,
         {"remainder-scratch", "%, INSTR and POINT overwrite the earlier arguments of POKE, PLOT, LOCATE and the like.",
          "The arguments are kept."}},
        {Bug::ReturnToDirect,
         {"return-to-direct", "RETURN to a direct line drops the rest of that line.", "The line goes on."}},
        {Bug::DivisionWraps,
         {"division-wraps", "A quotient just above the largest number comes out as 0 or nearly so.",
          "It is an Overflow."}},
        {Bug::InstrOverwrites,
         {"instr-overwrites", "INSTR frees a computed first argument, which the second may then overwrite.",
          "Both are kept."}},
        {Bug::InstrEmpty,
         {"instr-empty", "INSTR looks for an empty string as the stray byte at its address.", "The result is 0."}},
        {Bug::ValBlank,
         {"val-blank", "VAL ignores a sign, $ or % that follows a blank, and gives 0.", "Leading blanks are skipped."}},
        {Bug::UncheckedArgument,
         {"unchecked-argument",
          "CHR$, PEEK and the like take a string for a stray number, mostly with an Illegal Function Call.",
          "It is a Type Mis-match."}},
        {Bug::ListPastEnd,
         {"list-past-end", "LIST a-b shows the first line from a on even if it lies beyond b.",
          "Only lines within the range are shown."}},
        {Bug::ListExpandsGraphics,
         {"list-expands-graphics", "LIST shows graphic characters inside strings as keywords.",
          "They are shown as they are."}},
        {Bug::KeyListing,
         {"key-listing", "KEY lists a quote as chr$(13), and drops the character after a quote or a Return.",
          "The text is listed as it is."}},
        {Bug::SecondPortSilences,
         {"second-port-silences", "Once serial port 2 has been opened, port 1 sends nothing more.",
          "Port 1 goes on sending."}},
        {Bug::LateEof,
         {"late-eof", "EOF never becomes true in a file of 512 bytes or more.", "It is true after the last byte."},
         version.hasDos},
        {Bug::FailedOpen,
         {"failed-open", "An OPEN for reading that fails leaves the file number open.", "Nothing is left open."},
         version.hasDos},
        {Bug::AppendClose,
         {"append-close", "Closing an appended file writes its size to the file that was last created.",
          "It is written to the file itself."},
         version.hasDos},
        {Bug::BadNameExists,
         {"bad-name-exists", "A file name with a bad character counts as a file that exists.",
          "It is a Name String Error."},
         version.hasDos},
        {Bug::RenameEndsLine,
         {"rename-ends-line", "Renaming a file ends the line or the program.", "The next statement follows."},
         version.hasDos},
    };
}

}  // namespace polybasic::lm80c
