#pragma once

#include <limits>
#include <map>
#include <set>

#include "dialects/basic/syntax/tree.hpp"

/// Porting reads a program into a neutral BASIC, and writes that for the target. docs/architecture.md has the design.
namespace polybasic::porting {

/// What is known of a number; or of a string, whose range is that of its length.
struct Facts {
    static constexpr double unbounded = std::numeric_limits<double>::infinity();
    static constexpr double longestString = 255;

    bool operator==(const Facts&) const = default;
    [[nodiscard]] bool within(double lowest, double highest) const { return low >= lowest && high <= highest; }
    [[nodiscard]] Facts joined(const Facts& other) const;

    double low = -unbounded;
    double high = unbounded;
    bool whole = false;
};

/// A statement or an expression of the neutral BASIC, or of the target. It is shaped like a syntax::Node, except that
/// a Call's children are only its arguments, and that a Branch may stand for its statements anywhere.
///
/// A word in capitals, such as PRINT, means the same in all dialects or is the target's own. A word such as `Locate`
/// is neutral, and a rule has to replace it. The program's own names are in capitals, and end in `$` or `%` by their
/// type; those that porting adds are in lower case. A statement `@` defines its child, a Label.
struct Term {
    using Kind = syntax::Node::Kind;

    static Term number(double value);
    static Term statement(std::string keyword, std::vector<Term> items = {});
    static Term word(std::string text) { return {Kind::Word, std::move(text)}; }
    static Term label(std::string name) { return {Kind::Label, std::move(name)}; }
    static Term group(std::vector<Term> statements) { return {Kind::Branch, "", std::move(statements)}; }
    static Term assignment(Term target, Term value);

    [[nodiscard]] bool is(Kind wanted, std::string_view named) const { return kind == wanted && text == named; }
    [[nodiscard]] bool isStatement(std::string_view keyword) const { return is(Kind::Statement, keyword); }
    [[nodiscard]] bool isName() const {
        return kind == Kind::Variable || kind == Kind::Element || kind == Kind::UserCall;
    }
    [[nodiscard]] bool isString() const;
    /// A name, told from a variable of the same letters if it is an array or a function.
    [[nodiscard]] std::string key() const;
    /// The children that are not Words.
    [[nodiscard]] std::vector<Term> arguments() const;
    [[nodiscard]] bool mentions(const Term& variable) const;

    /// Calls `visit` for this term, then for all below it.
    template <class Visit>
    void walk(const Visit& visit) {
        visit(*this);
        for (Term& child : children) child.walk(visit);
    }
    template <class Visit>
    void walk(const Visit& visit) const {
        visit(*this);
        for (const Term& child : children) child.walk(visit);
    }

    Kind kind = Kind::Word;
    std::string text;
    std::vector<Term> children;
    /// A Number's.
    double value = 0;
    /// Set where they are better than what the term's parts give.
    std::optional<Facts> facts;
    /// It is in the target's words already.
    bool written = false;
    /// It comes from a rule, so its constants may be worked out.
    bool generated = false;
    /// For a statement of the source: its column from 1, and its text.
    int column = 0;
    std::string original;
};

/// The opposite of a condition.
Term negated(Term condition);

/// What one line of the source has become.
struct Block {
    /// Nothing for what porting adds.
    std::optional<int> number;
    int row = 0;
    std::vector<Term> statements;
};

struct Program {
    template <class Visit>
    void walk(const Visit& visit) {
        for (Block& block : blocks) {
            for (Term& statement : block.statements) statement.walk(visit);
        }
    }
    Term newLabel() { return Term::label("~" + std::to_string(++labelCount)); }
    /// A finding, unless the same has been made before.
    void warn(int row, int column, const std::string& message);

    std::vector<Block> blocks;
    /// How the source spells each name, by key.
    std::map<std::string, std::string> spellings;
    std::vector<Finding> findings;
    int labelCount = 0;
};

/// The label at the start of a source line.
inline Term labelOfLine(int number) { return Term::label(std::to_string(number)); }

}  // namespace polybasic::porting
