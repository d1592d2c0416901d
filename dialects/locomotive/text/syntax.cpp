#include "dialects/locomotive/text/syntax.hpp"

#include <array>

namespace polybasic::locomotive {
namespace {

constexpr auto statementForms = std::to_array<syntax::Form>({
    {"'", "t"},
    {"AFTER", "x[,x]GOSUB l"},
    {"AUTO", "[l][,l]"},
    {"BORDER", "x[,x]"},
    {"CALL", "x{,x}"},
    {"CAT", ""},
    {"CHAIN", "[MERGE]x[,[x][,DELETE[l][-[l]]]]"},
    {"CLEAR", "[INPUT]"},
    {"CLG", "[x]"},
    {"CLOSEIN", ""},
    {"CLOSEOUT", ""},
    {"CLS", "[#x<,|e>]"},
    {"CONT", ""},
    {"CURSOR", "[#x<,|e>][x][,x]"},
    {"DATA", "t"},
    {"DEF", "FN f[(n{,n})]=x"},
    {"DEFINT", "t"},
    {"DEFREAL", "t"},
    {"DEFSTR", "t"},
    {"DEG", ""},
    {"DELETE", "[l][-[l]]"},
    {"DI", ""},
    {"DIM", "v{,v}"},
    {"DRAW", "x,x[,[x][,x]]"},
    {"DRAWR", "x,x[,[x][,x]]"},
    {"EDIT", "l"},
    {"EI", ""},
    {"END", ""},
    {"ENT", "x[,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x]"},
    {"ENV", "x[,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x][,=x,x|,x,x,x]"},
    {"ERASE", "n{,n}"},
    {"ERROR", "x"},
    {"EVERY", "x[,x]GOSUB l"},
    {"FILL", "x"},
    {"FOR", "n=x TO x[STEP x]"},
    {"FRAME", ""},
    {"GOSUB", "l"},
    {"GOTO", "l"},
    {"GRAPHICS", "PEN[x][,x]|PAPER x"},
    {"IF", "x"},
    {"INK", "x,x[,x]"},
    {"INPUT", "[#x<,|e>][;][s<;|,>]v{,v}"},
    {"KEY", "DEF x,x[,x[,x[,x]]]|x,x"},
    {"LET", "v=x"},
    {"LINE", "INPUT[#x<,|e>][;][s<;|,>]v"},
    {"LIST", "[l][-[l]][,][#x]"},
    {"LOAD", "x[,x]"},
    {"LOCATE", "[#x<,|e>]x,x"},
    {"MASK", "x[,x]|,x"},
    {"MEMORY", "x"},
    {"MERGE", "x"},
    {"MID$", "(v,x[,x])=x"},
    {"MODE", "x"},
    {"MOVE", "x,x[,[x][,x]]"},
    {"MOVER", "x,x[,[x][,x]]"},
    {"NEW", ""},
    {"NEXT", "[n{,n}]"},
    {"ON", "ERROR GOTO l|x<GOTO|GOSUB>l{,l}"},
    {"ON BREAK", "GOSUB l|STOP|CONT"},
    {"ON ERROR GOTO 0", ""},
    {"ON SQ", "(x)GOSUB l"},
    {"OPENIN", "x"},
    {"OPENOUT", "x"},
    {"ORIGIN", "x,x[,x,x,x,x]"},
    {"OUT", "x,x"},
    {"PAPER", "[#x<,|e>]x"},
    {"PEN", "[#x<,|e>][x][,x]"},
    {"PLOT", "x,x[,[x][,x]]"},
    {"PLOTR", "x,x[,[x][,x]]"},
    {"POKE", "x,x"},
    {"PRINT", "[#x<,|e>]{;|,|<TAB|SPC>(x)|x}[USING x;x{<;|,>x}[;|,]]"},
    {"RAD", ""},
    {"RANDOMIZE", "[x]"},
    {"READ", "v{,v}"},
    {"RELEASE", "x"},
    {"REM", "t"},
    {"RENUM", "[l][,[l][,l]]"},
    {"RESTORE", "[l]"},
    {"RESUME", "[NEXT|l]"},
    {"RETURN", ""},
    {"RUN", "[l|x]"},
    {"SAVE", "x[,n[,x,x[,x]]]"},
    {"SOUND", "x,x[,x[,[x][,[x][,[x][,x]]]]]"},
    {"SPEED", "<INK|KEY>x,x|WRITE x"},
    {"STOP", ""},
    {"SYMBOL", "AFTER x|x,x[,x][,x][,x][,x][,x][,x][,x]"},
    {"TAG", "[#x<,|e>]"},
    {"TAGOFF", "[#x<,|e>]"},
    {"TROFF", ""},
    {"TRON", ""},
    {"WAIT", "x,x[,x]"},
    {"WEND", ""},
    {"WHILE", "x"},
    {"WIDTH", "x"},
    {"WINDOW", "SWAP x[,x]|[#x<,|e>]x,x,x,x"},
    {"WRITE", "[#x<,|e>][x{<;|,>x}]"},
    {"ZONE", "x"},
    {"|", "{,x}"},
});

constexpr auto functionForms = std::to_array<syntax::Form>({
    {"@", "v"},          {"ABS", "(x)"},       {"ASC", "(x)"},
    {"ATN", "(x)"},      {"BIN$", "(x[,x])"},  {"CHR$", "(x)"},
    {"CINT", "(x)"},     {"COPYCHR$", "(#x)"}, {"COS", "(x)"},
    {"CREAL", "(x)"},    {"DEC$", "(x,x)"},    {"DERR", ""},
    {"EOF", ""},         {"ERL", ""},          {"ERR", ""},
    {"EXP", "(x)"},      {"FIX", "(x)"},       {"FRE", "(x)"},
    {"HEX$", "(x[,x])"}, {"HIMEM", ""},        {"INKEY", "(x)"},
    {"INKEY$", ""},      {"INP", "(x)"},       {"INSTR", "(x,x[,x])"},
    {"INT", "(x)"},      {"JOY", "(x)"},       {"LEFT$", "(x,x)"},
    {"LEN", "(x)"},      {"LOG", "(x)"},       {"LOG10", "(x)"},
    {"LOWER$", "(x)"},   {"MAX", "(x{,x})"},   {"MID$", "(x,x[,x])"},
    {"MIN", "(x{,x})"},  {"PEEK", "(x)"},      {"PI", ""},
    {"POS", "(#x)"},     {"REMAIN", "(x)"},    {"RIGHT$", "(x,x)"},
    {"RND", "[(x)]"},    {"ROUND", "(x[,x])"}, {"SGN", "(x)"},
    {"SIN", "(x)"},      {"SPACE$", "(x)"},    {"SQ", "(x)"},
    {"SQR", "(x)"},      {"STR$", "(x)"},      {"STRING$", "(x,x)"},
    {"TAN", "(x)"},      {"TEST", "(x,x)"},    {"TESTR", "(x,x)"},
    {"TIME", ""},        {"UNT", "(x)"},       {"UPPER$", "(x)"},
    {"VAL", "(x)"},      {"VPOS", "(#x)"},     {"XPOS", ""},
    {"YPOS", ""},
});

constexpr auto operators = std::to_array<syntax::BinaryOperator>({
    {"XOR", 1},
    {"OR", 2},
    {"AND", 3},
    {"=", 5},
    {"<", 5},
    {">", 5},
    {"<=", 5},
    {">=", 5},
    {"<>", 5},
    {"+", 6},
    {"-", 6},
    {"MOD", 7},
    {"\\", 8},
    {"*", 9},
    {"/", 9},
    {"^", 11},
});

/// Those of a table, after the ones in which BASIC 1.0 differs.
std::vector<syntax::Form> inBasic10(std::vector<syntax::Form> differing, std::span<const syntax::Form> usual) {
    differing.insert(differing.end(), usual.begin(), usual.end());
    return differing;
}

syntax::Grammar grammarWith(std::span<const syntax::Form> statements, std::span<const syntax::Form> functions) {
    return {.statements = statements,
            .functions = functions,
            .operators = operators,
            .signPrecedence = 10,
            .notPrecedence = 4,
            .lowestLine = 1,
            .highestLine = 0xFFFF,
            .takesIfGoto = true,
            .hasSquareBrackets = true};
}

}  // namespace

const syntax::Grammar& grammar(Version version) {
    static const std::vector<syntax::Form> earlyStatements = inBasic10({{"CLEAR", ""},
                                                                        {"DRAW", "x,x[,x]"},
                                                                        {"DRAWR", "x,x[,x]"},
                                                                        {"MOVE", "x,x"},
                                                                        {"MOVER", "x,x"},
                                                                        {"ON BREAK", "GOSUB l|STOP"},
                                                                        {"PEN", "[#x,]x"},
                                                                        {"PLOT", "x,x[,x]"},
                                                                        {"PLOTR", "x,x[,x]"}},
                                                                       statementForms);
    static const std::vector<syntax::Form> earlyFunctions = inBasic10({{"DEC$", "((x,x)"}}, functionForms);
    static const syntax::Grammar basic10 = grammarWith(earlyStatements, earlyFunctions);
    static const syntax::Grammar basic11 = grammarWith(statementForms, functionForms);
    return version == Version::Basic10 ? basic10 : basic11;
}

}  // namespace polybasic::locomotive
