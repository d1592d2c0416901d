#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {

/// Turns the source's expressions into neutral ones, and applies its rules.
class ExpressionReader {
public:
    ExpressionReader(const Language& from, const Language& to, const Survey& survey, Program& program)
        : from_(from), to_(to), survey_(survey), program_(program) {}

    Term read(const syntax::Node& node);
    /// As the source takes it where it needs a whole number.
    [[nodiscard]] Term madeWhole(Term value) const;
    /// The same if `target` is an integer's name.
    [[nodiscard]] Term storedIn(const Term& target, Term value) const;
    /// In the target's codes.
    std::string translated(std::string_view codes, const syntax::Node& node);
    /// The same for the symbols that a string is made of with CHR$.
    void translateSymbols(Term& text) const;
    /// What the rule for this statement or call gives. If there is no rule, it cannot be ported.
    Term byRule(const syntax::Node& node, std::span<const syntax::Node> items);
    Term phrase(std::string_view text, const std::vector<Term>& arguments, bool isStatement);

    const syntax::Line* line = nullptr;
    /// Within a DEF FN: what its parameters are called from now on.
    std::map<std::string, std::string> parameters;

private:
    [[nodiscard]] std::optional<u8> nearestCode(char32_t character) const;
    Term name(const syntax::Node& node);
    Term operation(const syntax::Node& node);

    const Language& from_;
    const Language& to_;
    const Survey& survey_;
    Program& program_;
};

/// A number as any dialect writes it; nothing if the text is not one.
std::optional<Term> numberWritten(std::string_view text);

}  // namespace polybasic::porting
