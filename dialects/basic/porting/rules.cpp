#include "dialects/basic/porting/rules.hpp"

#include <algorithm>

namespace polybasic::porting {

bool Survey::usesAny(std::initializer_list<std::string_view> wanted) const {
    return std::ranges::any_of(wanted, [this](std::string_view word) { return uses(word); });
}

std::optional<double> Use::constant(std::size_t number) const {
    return (*this)[number].kind == Term::Kind::Number ? std::optional((*this)[number].value) : std::nullopt;
}

std::string Use::listFrom(std::size_t number) const {
    std::string list;
    for (; number <= arguments.size(); ++number) list += fmt::format("{}{{{}}}", list.empty() ? "" : ",", number);
    return list;
}

const Rule* ruleFor(std::string_view shape, std::span<const Rule> rules) {
    const auto found = std::ranges::find(rules, shape, &Rule::shape);
    return found != rules.end() ? &*found : nullptr;
}

std::string clearKeeping(const Use& use, std::string_view clear, std::initializer_list<std::string_view> variables) {
    std::string text = fmt::format("{}:SetUp", clear);
    if (!use.survey.usesAny({"Columns", "Graphics", "TextInk", "Paper", "Border"})) return text;
    int address = 0x4000;
    for (const std::string_view variable : variables)
        text = fmt::format("VPOKE {1},{2}:{0}:{2}=VPEEK({1})", text, --address, variable);
    return text;
}

}  // namespace polybasic::porting
