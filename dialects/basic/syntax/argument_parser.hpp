#pragma once

#include "dialects/basic/syntax/grammar.hpp"
#include "dialects/basic/syntax/tree.hpp"

namespace polybasic::syntax {

/// Reads what lies within statements: expressions, and whatever else a Form's pattern asks for.
/// A reading that fails leaves the position anywhere; the caller puts it back.
class ArgumentParser {
public:
    ArgumentParser(std::vector<Lexeme> lexemes, std::size_t textSize, const Grammar& grammar);

    /// Past the last, one of no length.
    [[nodiscard]] const Lexeme& peek() const { return lexemes_[position]; }
    [[nodiscard]] bool atEnd() const { return position + 1 == lexemes_.size(); }
    [[nodiscard]] bool atStatementEnd() const;
    /// Whether a keyword or sign comes next.
    [[nodiscard]] bool at(std::string_view word) const;
    bool accept(std::string_view word);
    Node take(Node::Kind kind);
    [[nodiscard]] std::size_t previousEnd() const;

    /// Adds what it reads to `items`. With `whole`, an alternative fits only if the statement ends after it.
    bool match(std::string_view pattern, std::vector<Node>& items, bool whole = false);
    /// Passes over the next lexeme, and keeps it if it is a name, a line number or a label.
    void skip(std::vector<Node>& items);

    /// Notes what was wanted here, and returns false.
    bool miss(std::string_view wanted);
    /// For the furthest place that the statement's readings got to.
    [[nodiscard]] Problem problem() const;
    /// Whether a reading got further than the position, and failed there.
    [[nodiscard]] bool failedFurtherOn() const { return furthest_ > position; }
    void beginStatement();

    std::size_t position = 0;

private:
    bool matchSequence(std::string_view pattern, std::vector<Node>& items);
    bool matchLetter(char letter, std::vector<Node>& items);
    [[nodiscard]] bool atLabel() const;

    std::optional<Node> expression(int precedence = 0);
    std::optional<Node> operand();
    std::optional<Node> prefixed(int precedence);
    std::optional<Node> call(const Form& form);
    std::optional<Node> named(Node::Kind alone, Node::Kind withBrackets);
    std::optional<Node> destination();
    /// The operator that comes next, and how many lexemes it takes.
    [[nodiscard]] std::pair<std::string, std::size_t> peekOperator() const;

    std::vector<Lexeme> lexemes_;
    const Grammar& grammar_;
    std::size_t furthest_ = 0;
    std::string wanted_;
    int nesting_ = 0;
    std::size_t operators_ = 0;
    /// A number in an expression names a line only where it is compared with the line of an error.
    bool afterErrorLine_ = false;
};

}  // namespace polybasic::syntax
