#include "dialects/basic/syntax/grammar.hpp"

#include <algorithm>

namespace polybasic::syntax {
namespace {

const Form* formIn(std::span<const Form> forms, std::string_view keyword) {
    const auto found = std::ranges::find(forms, keyword, &Form::keyword);
    return found != forms.end() ? &*found : nullptr;
}

}  // namespace

const Form* Grammar::statement(std::string_view keyword) const {
    // All the commands that begin with a bar have one form.
    return formIn(statements, keyword.starts_with('|') ? "|" : keyword);
}

const Form* Grammar::function(std::string_view keyword) const { return formIn(functions, keyword); }

int Grammar::precedenceOf(std::string_view spelling) const {
    const auto found = std::ranges::find(operators, spelling, &BinaryOperator::spelling);
    return found != operators.end() ? found->precedence : 0;
}

}  // namespace polybasic::syntax
