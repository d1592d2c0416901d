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

}  // namespace polybasic::porting
