#include "dialects/basic/porting/term.hpp"

#include <algorithm>

namespace polybasic::porting {

Facts Facts::joined(const Facts& other) const {
    return {std::min(low, other.low), std::max(high, other.high), whole && other.whole};
}

Term Term::number(double value) {
    std::string text = fmt::format("{:.10G}", value == 0 ? 0 : value);
    if (const std::size_t zero = text.find("0."); zero == (value < 0 ? 1U : 0U)) text.erase(zero, 1);
    return {Kind::Number, std::move(text), {}, value};
}

Term Term::statement(std::string keyword, std::vector<Term> items) {
    return {Kind::Statement, std::move(keyword), std::move(items)};
}

Term Term::assignment(Term target, Term value) {
    return statement("LET", {std::move(target), word("="), std::move(value)});
}

bool Term::isString() const {
    if (kind == Kind::Bracket || is(Kind::Binary, "+")) return children[0].isString();
    return kind == Kind::String || ((isName() || kind == Kind::Call) && text.ends_with('$'));
}

std::string Term::key() const {
    return kind == Kind::Element ? '(' + text : kind == Kind::UserCall ? '!' + text : text;
}

std::vector<Term> Term::arguments() const {
    std::vector<Term> values;
    std::ranges::copy_if(children, std::back_inserter(values),
                         [](const Term& child) { return child.kind != Kind::Word; });
    return values;
}

bool Term::mentions(const Term& variable) const {
    bool found = false;
    walk([&](const Term& part) {
        found = found || part.kind == Kind::UserCall || part.is(variable.kind, variable.text);
    });
    return found;
}

Term negated(Term condition) {
    if (condition.kind == Term::Kind::Bracket) return negated(std::move(condition.children[0]));
    for (const auto& [one, other] : {std::pair{"=", "<>"}, std::pair{"<", ">="}, std::pair{">", "<="}}) {
        if (!condition.is(Term::Kind::Binary, one) && !condition.is(Term::Kind::Binary, other)) continue;
        condition.text = condition.text == one ? other : one;
        return condition;
    }
    return {Term::Kind::Binary, "=", {std::move(condition), Term::number(0)}};
}

void Program::warn(int row, int column, const std::string& message) {
    if (std::ranges::count(findings, message, &Finding::message) == 0)
        findings.push_back({Finding::Severity::Warning, row, std::max(column, 1), message});
}

}  // namespace polybasic::porting
