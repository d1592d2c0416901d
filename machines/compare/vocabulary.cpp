#include "machines/compare/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

constexpr std::array<std::string_view, 4> families{"lm80c", "basic-f", "locomotive", "tiny"};
constexpr std::array<std::string_view, 4> familyMachines{"the LM80C", "the M5", "the CPC", "TinyBasRV"};

struct Row {
    /// With blanks between them.
    std::string_view keywords;
    std::array<std::string_view, families.size()> byFamily;
};

constexpr auto equivalents = std::to_array<Row>({
    {"ASC ASCII", {"ASC", "ASCII", "ASC", ""}},
    {"STR$ NUM$ DEC$", {"STR$", "NUM$", "STR$", ""}},
    {"DEL DELETE", {"", "DEL", "DELETE", ""}},
    {"STRING$ RPT$ SPACE$", {"", "RPT$", "STRING$", ""}},
    {"LN", {"LOG", "LN", "LOG", ""}},
    {"LOG10", {"LOG(x)/LOG(10)", "LOG", "LOG10", ""}},
    {"MOD", {"%", "MOD", "MOD", "A-A/B*B"}},
    {"PI", {"4*ATN(1)", "PI", "PI", ""}},
    {"FIX", {"SGN(x)*INT(ABS(x))", "FIX", "FIX", ""}},
    {"CINT ROUND", {"INT(x+.5)", "CINT", "CINT", ""}},
    {"CDBL CREAL", {"", "CDBL", "CREAL", ""}},
    {"DEEK PEEKW", {"DEEK", "PEEKW", "PEEK(a)+256*PEEK(a+1)", ""}},
    {"DOKE POKEW", {"DOKE", "POKEW", "two POKEs", ""}},
    {"SYS CALL USR", {"SYS", "CALL", "CALL", ""}},
    {"VARPTR", {"", "VARPTR", "@", ""}},
    {"TMR TIME", {"TMR(0)", "TIME", "TIME", "TIME"}},
    {"PAUSE SLEEP DELAY", {"PAUSE", "SLEEP", "a loop on TIME", "DELAY"}},
    {"INKEY$ INKEY", {"INKEY(0)", "INKEY$", "INKEY$", "INKEY"}},
    {"LOCATE", {"LOCATE", "LOCATE", "LOCATE", "CURSOR"}},
    {"CLS", {"CLS", "CLS", "CLS", "PUTCH 12"}},
    {"CHR$ PUTCH", {"PRINT CHR$(n);", "PRINT CHR$(n);", "PRINT CHR$(n);", "PUTCH"}},
    {"SCREEN MODE GINIT", {"SCREEN", "GINIT, or PRINT of CHR$(17) to CHR$(20)", "MODE", ""}},
    {"COLOR FCOL PEN INK", {"COLOR", "FCOL", "PEN and INK", ""}},
    {"BCOL PAPER BORDER", {"COLOR", "BCOL", "PAPER and BORDER", ""}},
    {"PAINT FILL", {"PAINT", "PAINT", "FILL", ""}},
    {"GMOVE MOVE", {"DRAW with both ends", "GMOVE", "MOVE", ""}},
    {"POINT TEST", {"POINT", "", "TEST", "GETCH"}},
    {"STCHR SYMBOL", {"VPOKE", "STCHR", "SYMBOL", ""}},
    {"VIEW WINDOW", {"", "VIEW", "WINDOW", ""}},
    {"SOUND SG BEEP", {"SOUND", "SG", "SOUND", "BEEP"}},
    {"WHILE WEND REPEAT UNTIL", {"IF with GOTO", "REPEAT ... UNTIL", "WHILE ... WEND", "IF with GOTO"}},
    {"FOR NEXT", {"FOR ... NEXT", "FOR ... NEXT", "FOR ... NEXT", "LET, IF and GOTO"}},
    {"DEF FN", {"DEF FN", "GOSUB, or CALC", "DEF FN", "GOSUB"}},
    {"DIM", {"DIM", "DIM", "DIM", "the array @"}},
    {"STOP", {"STOP", "STOP", "STOP", "END"}},
    {"NEW", {"NEW", "NEW", "NEW", "CLEAR"}},
    {"EVENT EVERY AFTER", {"NMI", "EVENT", "EVERY", ""}},
    {"TRACE TRON TROFF", {"", "TRACE", "TRON and TROFF", ""}},
    {"TYPE DEFINT DEFSTR DEFREAL", {"", "TYPE", "DEFINT, DEFREAL and DEFSTR", ""}},
    {"THETA DEG RAD", {"", "THETA", "DEG and RAD", ""}},
    {"RANDOMIZE", {"RND of a negative number", "RANDOMIZE", "RANDOMIZE", ""}},
    {"ERRL ERL", {"", "ERRL", "ERL", ""}},
    {"LOAD OLD", {"LOAD", "OLD", "LOAD", "FILE"}},
    {"FILES CAT", {"FILES", "RUN\"LIST", "CAT", ""}},
    {"KILL", {"ERASE", "KILL", "|ERA", ""}},
    {"OPEN OPENIN OPENOUT", {"OPEN", "OPEN", "OPENIN and OPENOUT", ""}},
    {"CLOSE CLOSEIN CLOSEOUT", {"CLOSE", "CLOSE", "CLOSEIN and CLOSEOUT", ""}},
});

constexpr auto meanings = std::to_array<Row>({
    {"LOG",
     {"is the natural logarithm", "is the logarithm to base 10 (LN is the natural one)", "is the natural logarithm",
      ""}},
    {"RND",
     {"is below 1 for any positive argument",
      "is scaled by its argument, and for an integer n is a whole number from 0 to n",
      "is below 1 for any positive argument", ""}},
    {"LOCATE", {"counts from 0", "counts from 0", "counts from 1", ""}},
    {"TAB", {"counts from 0", "counts from 0", "counts from 1", ""}},
    {"DRAW",
     {"takes both ends, with y downwards", "goes on from the last point, with y downwards",
      "goes on from the last point, with y upwards on 640 x 400", ""}},
    {"PLOT", {"has y downwards on 256 x 192", "has y downwards on 256 x 192", "has y upwards on 640 x 400", ""}},
    {"SOUND", {"takes 4096 minus the period", "", "takes the period, and a mask of channels", ""}},
    {"INKEY", {"gives the last key's code", "", "tests one key, by its number", "stores the last key in a variable"}},
    {"TIME", {"", "counts seconds", "counts 300 a second", "stores a count of 31915 a second in a variable"}},
    {"ERASE", {"deletes a file", "", "deletes an array", ""}},
    {"CLEAR",
     {"clears the variables, and sizes the string space", "clears the variables, and sizes the work area",
      "clears the variables", "deletes the program"}},
    {"WAIT", {"waits for bits of a port", "sets a time-out for input", "waits for bits of a port", ""}},
    {"WIDTH", {"breaks lines on the screen", "", "breaks lines only on the printer", ""}},
    {"CURSOR",
     {"", "moves the cursor, within PRINT", "switches the cursor on or off", "moves the cursor to a cell's number"}},
    {"POS", {"counts printed characters, from 0", "", "gives the cursor's column, from 1", ""}},
    {"FRE",
     {"gives the free bytes, with a sign", "gives one of six figures, chosen by its argument", "gives the free bytes",
      ""}},
    {"SWAP", {"", "exchanges two variables", "exchanges two windows, after WINDOW", ""}},
});

std::size_t indexOfFamily(std::string_view family) { return std::ranges::find(families, family) - families.begin(); }

template <class Table>
const Row* rowOf(const Table& table, std::string_view keyword) {
    const auto found = std::ranges::find_if(
        table, [&](const Row& row) { return std::ranges::count(split(row.keywords, ' '), keyword) > 0; });
    return found == table.end() ? nullptr : &*found;
}

}  // namespace

std::string_view equivalentOf(std::string_view keyword, std::string_view family) {
    const Row* row = rowOf(equivalents, keyword);
    return row != nullptr && indexOfFamily(family) < families.size() ? row->byFamily[indexOfFamily(family)] : "";
}

std::string contrastOf(std::string_view keyword, std::string_view family) {
    const Row* row = rowOf(meanings, keyword);
    const std::size_t own = indexOfFamily(family);
    if (row == nullptr || own == families.size() || row->byFamily[own].empty()) return "";
    std::string text = fmt::format("{} {} here", keyword, row->byFamily[own]);
    for (std::size_t other = 0; other < families.size(); ++other) {
        const std::string_view meaning = row->byFamily[other];
        if (meaning.empty() || meaning == row->byFamily[own] ||
            std::ranges::find(row->byFamily, meaning) != &row->byFamily[other])
            continue;
        std::vector<std::string> machines;
        for (std::size_t same = other; same < families.size(); ++same) {
            if (row->byFamily[same] == meaning) machines.emplace_back(familyMachines[same]);
        }
        text += fmt::format("; on {} it {}", joined(machines, " and "), meaning);
    }
    return text;
}

}  // namespace polybasic
