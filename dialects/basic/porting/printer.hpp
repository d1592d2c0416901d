#pragma once

#include "dialects/basic/porting/names.hpp"
#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic::porting {

/// Spells written terms, with the brackets that the target's precedence needs.
class Printer {
public:
    Printer(const syntax::Grammar& grammar, const Target& target, Names& names)
        : grammar_(grammar), target_(target), names_(names) {}

    std::string textOf(const Term& term);

    /// By label. One that is not here is printed at its widest.
    std::map<std::string, int> lineNumbers;

private:
    [[nodiscard]] int precedenceOf(const Term& term) const;
    std::string operand(const Term& term, bool bracketed) {
        return bracketed ? '(' + textOf(term) + ')' : textOf(term);
    }
    std::string operation(const Term& term);
    std::string number(const Term& term);
    std::string withArguments(std::string name, const Term& term);
    std::string statements(const Term& branch);
    std::string statement(const Term& term);

    const syntax::Grammar& grammar_;
    const Target& target_;
    Names& names_;
};

}  // namespace polybasic::porting
