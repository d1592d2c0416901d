#include "dialects/lm80c/text/syntax.hpp"

#include <array>

#include "core/base/text.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"

namespace polybasic::lm80c {
namespace {

constexpr auto statementForms = std::to_array<syntax::Form>({
    {"CIRCLE", "x,x,x[,x]"},
    {"CLEAR", "[x[,x]]"},
    {"CLOSE", "x"},
    {"CLS", ""},
    {"COLOR", "x[,x[,x]]"},
    {"CONT", "*"},
    {"DATA", "t"},
    {"DEF", "FN f(n)=x"},
    {"DIM", "v{,v}"},
    {"DISK", "x[,x]"},
    {"DOKE", "x,x"},
    {"DRAW", "x,x,x,x[,x]"},
    {"END", ""},
    {"ERASE", "x[,x]"},
    {"FILES", ""},
    {"FOR", "n=x TO x[STEP x]"},
    {"GOSUB", "[l]*"},
    {"GOTO", "[l]*"},
    {"GPRINT", "x,x,x[,x[,x]]"},
    {"HELP", "*"},
    {"IF", "x"},
    {"INPUT", "[s;]v{,v}"},
    {"KEY", "[x[,x[,x]]]"},
    {"LET", "v=x"},
    {"LIST", "*"},
    {"LOAD", "x[,x[,x,x]]"},
    {"LOCATE", "x,x"},
    {"NEW", ""},
    {"NEXT", "[v{,v}]"},
    {"NMI", "x"},
    {"ON", "x<GOTO|GOSUB>[l]{,[l]}"},
    {"OPEN", "x,x,x"},
    {"OUT", "x,x"},
    {"PAINT", "x,x[,x]"},
    {"PAUSE", "x"},
    {"PLOT", "x,x[,x]"},
    {"POKE", "x,x"},
    {"PRINT", "{;|,|<TAB|SPC>(x)|x}"},
    {"PUT", "x,x"},
    {"READ", "v{,v}"},
    {"REM", "t"},
    {"RESET", "*"},
    {"RESTORE", "[l]"},
    {"RETURN", ""},
    {"RUN", "[l]*"},
    {"SAVE", "x[,x[,x[,x]]]"},
    {"SCREEN", "x[,x[,x]]"},
    {"SERIAL", "x,x[,x,x,x]"},
    {"SOUND", "x[,x[,x]]"},
    {"SREG", "x,x"},
    {"STOP", ""},
    {"SYS", "x[,x]"},
    {"VOLUME", "x,x"},
    {"VPOKE", "x,x"},
    {"VREG", "x,x"},
    {"WAIT", "x,x[,x]"},
    {"WIDTH", "x"},
});

constexpr auto functionForms = std::to_array<syntax::Form>({
    {"ABS", "(x)"},        {"ASC", "(x)"},   {"ATN", "(x)"},     {"BIN$", "(x)"},  {"CHR$", "(x)"},
    {"COS", "(x)"},        {"DEEK", "(x)"},  {"EOF", "(x)"},     {"EXIST", "(x)"}, {"EXP", "(x)"},
    {"FRE", "(x)"},        {"GET", "(x)"},   {"HEX$", "(x)"},    {"INKEY", "(x)"}, {"INP", "(x)"},
    {"INSTR", "(x,x)"},    {"INT", "(x)"},   {"LEFT$", "(x,x)"}, {"LEN", "(x)"},   {"LOG", "(x)"},
    {"MID$", "(x,x[,x])"}, {"PEEK", "(x)"},  {"POINT", "(x,x)"}, {"POS", "(x)"},   {"RIGHT$", "(x,x)"},
    {"RND", "(x)"},        {"SGN", "(x)"},   {"SIN", "(x)"},     {"SQR", "(x)"},   {"SSTAT", "(x)"},
    {"STR$", "(x)"},       {"TAN", "(x)"},   {"TMR", "(x)"},     {"USR", "(x)"},   {"VAL", "(x)"},
    {"VPEEK", "(x)"},      {"VSTAT", "(x)"},
});

constexpr auto operators = std::to_array<syntax::BinaryOperator>({
    {"OR", 1},
    {"XOR", 2},
    {"AND", 3},
    {"=", 5},
    {"<", 5},
    {">", 5},
    {"<=", 5},
    {">=", 5},
    {"<>", 5},
    {"<>=", 5},
    {"+", 6},
    {"-", 6},
    {"*", 7},
    {"/", 7},
    {"%", 7},
    {"#", 7},
    {"^", 9},
});

/// The machine passes over blanks within a name or a number.
bool continues(const Lexeme& first, const Lexeme& next, std::string_view text) {
    using enum Lexeme::Kind;
    if (first.kind != Name)
        return (first.kind == Number || first.kind == JumpTarget) && next.kind == first.kind &&
               isDigit(next.meaning[0]);
    if (first.meaning.ends_with('$')) return false;
    return next.kind == Name || next.meaning == "$" || (next.kind == Number && isDigit(text[next.start]));
}

void regroup(std::vector<Lexeme>& lexemes, std::string_view text) {
    std::vector<Lexeme> grouped;
    for (const Lexeme& lexeme : lexemes) {
        if (!grouped.empty() && continues(grouped.back(), lexeme, text)) {
            Lexeme& whole = grouped.back();
            whole.length = lexeme.start + lexeme.length - whole.start;
            whole.meaning += lexeme.meaning;
            const std::size_t letters = whole.meaning.size() - (whole.meaning.ends_with('$') ? 1 : 0);
            if (whole.kind == Lexeme::Kind::Name && letters > 2) whole.meaning.erase(2, letters - 2);
            continue;
        }
        grouped.push_back(lexeme);
        if (lexeme.meaning == "&") grouped.back().kind = Lexeme::Kind::Symbol;
        if (lexeme.kind == Lexeme::Kind::Keyword && (lexeme.meaning == "TAB" || lexeme.meaning == "SPC"))
            grouped.push_back({Lexeme::Kind::Symbol, lexeme.start + --grouped.back().length, 1, "("});
    }
    lexemes = std::move(grouped);
}

}  // namespace

const syntax::Grammar& grammar() {
    static constexpr syntax::Grammar rules{.statements = statementForms,
                                           .functions = functionForms,
                                           .operators = operators,
                                           .signPrecedence = 8,
                                           .notPrecedence = 4,
                                           .highestLine = highestLineNumber,
                                           .elseNeedsSeparator = true,
                                           .takesIfGoto = true,
                                           .joinsComparisons = true,
                                           .regroup = regroup};
    return rules;
}

}  // namespace polybasic::lm80c
