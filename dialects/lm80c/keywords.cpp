#include "dialects/lm80c/keywords.hpp"

#include <algorithm>
#include <array>

namespace polybasic::lm80c {

Keywords::Keywords(const Version& version) {
    for (unsigned number = End; number < NoToken; ++number) {
        const bool needsDos = (number >= Open && number <= Put) || (number >= Get && number <= Exist);
        if (version.hasDos || !needsDos) tokens_.push_back(static_cast<Token>(number));
    }
}

u8 Keywords::storedFor(Token token) const { return low8(End + (std::ranges::find(tokens_, token) - tokens_.begin())); }

std::string_view Keywords::spellingOf(u8 token) {
    static constexpr std::array<std::string_view, NoToken - End + 1> spellings{
        "END",     "FOR",    "NEXT",   "DATA",   "INPUT", "DIM",   "READ",   "LET",   "GOTO",   "RUN",    "IF",
        "RESTORE", "GOSUB",  "RETURN", "REM",    "STOP",  "OUT",   "ON",     "FILES", "ERASE",  "DISK",   "OPEN",
        "CLOSE",   "PUT",    "WAIT",   "DEF",    "POKE",  "DOKE",  "VPOKE",  "SREG",  "VREG",   "SCREEN", "LOCATE",
        "SOUND",   "VOLUME", "PAUSE",  "COLOR",  "PLOT",  "DRAW",  "CIRCLE", "PAINT", "SERIAL", "HELP",   "CLS",
        "KEY",     "NMI",    "GPRINT", "WIDTH",  "SYS",   "RESET", "ELSE",   "PRINT", "CONT",   "LIST",   "CLEAR",
        "LOAD",    "SAVE",   "NEW",    "TAB(",   "TO",    "FN",    "SPC(",   "THEN",  "NOT",    "STEP",   "+",
        "-",       "*",      "/",      "%",      "#",     "^",     "AND",    "XOR",   "OR",     ">",      "=",
        "<",       "SGN",    "TMR",    "INT",    "ABS",   "USR",   "FRE",    "INP",   "POS",    "SQR",    "RND",
        "LOG",     "EXP",    "COS",    "SIN",    "TAN",   "ATN",   "PEEK",   "DEEK",  "VPEEK",  "VSTAT",  "SSTAT",
        "INKEY",   "POINT",  "INSTR",  "GET",    "EOF",   "EXIST", "LEN",    "STR$",  "VAL",    "ASC",    "CHR$",
        "HEX$",    "BIN$",   "LEFT$",  "RIGHT$", "MID$",  ""};
    return spellings.at(token - End);
}

}  // namespace polybasic::lm80c
