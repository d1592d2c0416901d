#pragma once

#include <string>
#include <vector>

#include "dialects/engine/language.hpp"

/// A program as it is written, in one form for all dialects.
namespace polybasic::syntax {

struct Node {
    enum class Kind : u8 {
        /// Its text is the keyword, even a LET or GOTO that was left out. Its children are the arguments, with the
        /// words and punctuation between them. An IF has the condition, a Branch, and one more Branch after ELSE.
        Statement,
        /// Its children are statements.
        Branch,
        /// A keyword or a sign within a statement or a call.
        Word,
        /// A remark, or the items of DATA.
        Text,
        Number,
        /// Its text is without the quotes.
        String,
        /// The text of these three is the name as the machine tells it from others. Subscripts and arguments are their
        /// children.
        Variable,
        Element,
        UserCall,
        /// A function of the dialect. Its children are as a statement's.
        Call,
        Unary,
        Binary,
        Bracket,
        /// A line number, or a label, that is referred to.
        Target,
        Label,
    };

    [[nodiscard]] bool is(Kind wanted, std::string_view named) const { return kind == wanted && text == named; }

    /// Calls `visit` for this node, then for all below it, in the order of the text.
    template <class Visit>
    void walk(const Visit& visit) const {
        visit(*this);
        for (const Node& child : children) child.walk(visit);
    }

    Kind kind = Kind::Word;
    std::string text;
    /// In the line's text. That of a name is the name's alone, without subscripts or arguments.
    std::size_t start = 0;
    std::size_t end = 0;
    std::vector<Node> children;
    /// A statement with an error. Its children are then only the names and line numbers in it.
    bool broken = false;
};

struct Problem {
    std::size_t start = 0;
    std::size_t end = 0;
    std::string message;
};

struct Line {
    template <class Visit>
    void walk(const Visit& visit) const {
        for (const Node& statement : statements) statement.walk(visit);
    }
    [[nodiscard]] std::string_view textOf(const Node& node) const {
        return std::string_view(source.text).substr(node.start, node.end - node.start);
    }

    SourceLine source;
    /// Nothing if it has none that the machine would take.
    std::optional<int> number;
    std::vector<Node> statements;
    /// One at most for each statement.
    std::vector<Problem> problems;
};

/// Reads the lexemes of the language's real tokeniser. It takes any text, and reads on after an error.
Line parseLine(const SourceLine& source, const Language& language);

/// The lines that typing these would leave: in the order of their numbers, less those replaced or deleted.
std::vector<Line> parseProgram(std::span<const SourceLine> sources, const Language& language);

/// The line number that a Target names.
int numberOf(const Node& target);

}  // namespace polybasic::syntax
