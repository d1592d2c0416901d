#include "dialects/tiny/text/syntax.hpp"

#include <array>

namespace polybasic::tiny {
namespace {

constexpr auto statementForms = std::to_array<syntax::Form>({
    {"AINP", "v"},
    {"BEEP", "x,x"},
    {"CLEAR", ""},
    {"COPY", "'s x,x,x|<'h|'f>x"},
    {"CURSOR", "x"},
    {"DELAY", "x"},
    {"DINP", "v,x"},
    {"DISK", "['h|'f]"},
    {"DOUT", "x,x"},
    {"END", ""},
    {"FILE", "[x]"},
    {"GETCH", "['p x,]v"},
    {"GOSUB", "l"},
    {"GOTO", "l"},
    {"I2CR", "v"},
    {"I2CW", "x"},
    {"IF", "x"},
    {"INKEY", "v"},
    {"INPUT", "{,}[v]{,[v]}"},
    {"LET", "v=x{,[x]}"},
    {"LIST", "[x]"},
    {"PRINT", "{,}[x|-]{,[x|-]}"},
    {"PUTCH", "'p x,x|[.|'<|'>|^|'v]x"},
    {"REM", "t"},
    {"RETURN", ""},
    {"RUN", ""},
    {"TIME", "v"},
});

constexpr auto operators = std::to_array<syntax::BinaryOperator>({
    {"=", 1},
    {"<", 1},
    {">", 1},
    {"<=", 1},
    {">=", 1},
    {"<>", 1},
    {"&", 1},
    {"+", 2},
    {"-", 2},
    {"*", 3},
    {"/", 3},
});

/// `@5` and `@A` are read as `@(5)` and `@(A)`.
void regroup(std::vector<Lexeme>& lexemes, std::string_view /*text*/) {
    for (std::size_t index = 0; index + 1 < lexemes.size(); ++index) {
        const Lexeme next = lexemes[index + 1];
        if (lexemes[index].kind != Lexeme::Kind::Name || lexemes[index].meaning != "@") continue;
        if (next.kind != Lexeme::Kind::Number && next.kind != Lexeme::Kind::Name) continue;
        const auto subscript = lexemes.begin() + static_cast<std::ptrdiff_t>(index) + 1;
        *subscript = {Lexeme::Kind::Symbol, next.start + next.length, 0, ")"};
        lexemes.insert(subscript, {{Lexeme::Kind::Symbol, next.start, 0, "("}, next});
    }
}

}  // namespace

const syntax::Grammar& grammar() {
    static constexpr syntax::Grammar rules{.statements = statementForms,
                                           .operators = operators,
                                           .signPrecedence = 2,
                                           .highestLine = 127,
                                           .targets = syntax::Grammar::Targets::Computed,
                                           .separator = ";",
                                           .needsLet = true,
                                           .emptyStatements = syntax::Grammar::EmptyStatements::AtLineEnd,
                                           .ignoresLeftovers = true,
                                           .hasBrackets = false,
                                           .joinsComparisons = true,
                                           .regroup = regroup};
    return rules;
}

}  // namespace polybasic::tiny
