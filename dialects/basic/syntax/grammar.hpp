#pragma once

#include <span>

#include "dialects/engine/language.hpp"

namespace polybasic::syntax {

/// What may follow a keyword. In a pattern:
///
///     x  an expression      v  a variable or element   n  a name alone        f  a name after FN
///     l  a line to go to    s  a string in quotes      t  a remark or DATA    *  anything, to the statement's end
///     e  the statement's end
///     [...] optional        {...} any number of times  <...> a group          a|b  the first that fits
///
/// Capitals are a keyword. Any other sign, or a character after ', stands for itself. Blanks only part words.
struct Form {
    std::string_view keyword;
    std::string_view pattern;
};

struct BinaryOperator {
    std::string_view spelling;
    /// From 1; higher binds tighter. All group from the left.
    int precedence = 0;
};

/// How a dialect puts its lexemes together.
struct Grammar {
    enum class Targets : u8 {
        Literal,
        /// A line number or label ends the destination; anything else begins an expression.
        LiteralOrComputed,
        Computed,
    };

    enum class EmptyStatements : u8 { Anywhere, AtLineEnd, Nowhere };

    [[nodiscard]] const Form* statement(std::string_view keyword) const;
    [[nodiscard]] const Form* function(std::string_view keyword) const;
    /// 0 if it is no binary operator.
    [[nodiscard]] int precedenceOf(std::string_view spelling) const;

    /// The first for a keyword counts. That of IF covers the condition. That of LET serves an assignment without the
    /// word too.
    std::span<const Form> statements;
    std::span<const Form> functions;
    std::span<const BinaryOperator> operators;
    /// Each takes in the operators that bind tighter than this.
    int signPrecedence = 0;
    int notPrecedence = 0;

    int lowestLine = 0;
    int highestLine = 0;
    Targets targets = Targets::Literal;
    std::string_view separator = ":";
    bool needsLet = false;
    EmptyStatements emptyStatements = EmptyStatements::Anywhere;
    /// What follows a statement's last argument is passed over.
    bool ignoresLeftovers = false;
    /// ELSE begins a statement, and does not end one.
    bool elseNeedsSeparator = false;
    /// Whether IF may go straight on with GOTO.
    bool takesIfGoto = false;
    bool hasBrackets = true;
    bool hasSquareBrackets = false;
    /// The signs of a comparison are lexemes of their own, and may come in any order.
    bool joinsComparisons = false;
    /// Where the machine reads several of the tokeniser's lexemes as one, or one as several. May be null.
    void (*regroup)(std::vector<Lexeme>& lexemes, std::string_view text) = nullptr;
};

}  // namespace polybasic::syntax
