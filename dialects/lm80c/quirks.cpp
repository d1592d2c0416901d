#include "dialects/lm80c/quirks.hpp"

namespace polybasic::lm80c {

std::vector<Quirk> describeQuirks(const Version& version) {
    std::vector<Quirk> quirks{
        {"else-skip",
         version.hasDos ? "After a true IF, skipping the ELSE part stops at the first letter D outside quotes, with a "
                          "Syntax Error."
                        : "After a true IF, skipping the ELSE part stops at the first TO, with a Syntax Error.",
         "The rest of the line is skipped."},
        {"remainder-scratch", "%, INSTR and POINT overwrite the earlier arguments of POKE, PLOT, LOCATE and the like.",
         "The arguments are kept."},
        {"return-to-direct", "RETURN to a direct line drops the rest of that line.", "The line goes on."},
        {"division-wraps", "A quotient just above the largest number comes out as 0 or nearly so.",
         "It is an Overflow."},
        {"instr-overwrites", "INSTR frees a computed first argument, which the second may then overwrite.",
         "Both are kept."},
        {"instr-empty", "INSTR looks for an empty string as the stray byte at its address.", "The result is 0."},
        {"val-blank", "VAL ignores a sign, $ or % that follows a blank, and gives 0.", "Leading blanks are skipped."},
        {"unchecked-argument",
         "CHR$, PEEK and the like take a string for a stray number, mostly with an Illegal Function Call.",
         "It is a Type Mis-match."},
        {"list-past-end", "LIST a-b shows the first line from a on even if it lies beyond b.",
         "Only lines within the range are shown."},
        {"list-expands-graphics", "LIST shows graphic characters inside strings as keywords.",
         "They are shown as they are."},
        {"key-listing", "KEY lists a quote as chr$(13), and drops the character after a quote or a Return.",
         "The text is listed as it is."},
        {"second-port-silences", "Once serial port 2 has been opened, port 1 sends nothing more.",
         "Port 1 goes on sending."},
    };
    if (!version.hasDos) return quirks;
    quirks.insert(
        quirks.end(),
        {
            {"late-eof", "EOF never becomes true in a file of 512 bytes or more.", "It is true after the last byte."},
            {"failed-open", "An OPEN for reading that fails leaves the file number open.", "Nothing is left open."},
            {"append-close", "Closing an appended file writes its size to the file that was last created.",
             "It is written to the file itself."},
            {"bad-name-exists", "A file name with a bad character counts as a file that exists.",
             "It is a Name String Error."},
            {"rename-ends-line", "Renaming a file ends the line or the program.", "The next statement follows."},
        });
    return quirks;
}

}  // namespace polybasic::lm80c
