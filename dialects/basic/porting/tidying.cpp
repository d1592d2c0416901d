#include "dialects/basic/porting/tidying.hpp"

#include <algorithm>
#include <cmath>

namespace polybasic::porting {
namespace {

bool isNumber(const Term& term) { return term.kind == Term::Kind::Number; }

bool isSum(const Term& term) { return term.is(Term::Kind::Binary, "+") || term.is(Term::Kind::Binary, "-"); }

void foldSum(Term& term) {
    double added = term.text == "+" ? term.children[1].value : -term.children[1].value;
    Term left = std::move(term.children[0]);
    if (left.kind == Term::Kind::Bracket) left = Term(left.children[0]);
    if (isSum(left) && isNumber(left.children[1])) {
        added += left.text == "+" ? left.children[1].value : -left.children[1].value;
        left = Term(left.children[0]);
    }
    term = added == 0
               ? std::move(left)
               : Term{Term::Kind::Binary, added > 0 ? "+" : "-", {std::move(left), Term::number(std::abs(added))}};
}

bool calls(const Term& statement) {
    bool found = false;
    statement.walk([&](const Term& part) { found = found || part.isStatement("GOSUB"); });
    return found;
}

bool holds(const Term& term, const Term& variable) {
    bool found = false;
    term.walk([&](const Term& part) { found = found || part.is(Term::Kind::Variable, variable.text); });
    return found;
}

/// Returns whether the copy at the head of the statements is needed no more.
bool replaceCopy(std::span<Term> statements) {
    const Term copy = statements[0].children[0];
    const Term result = statements[0].children[2];
    std::size_t last = statements.size() - 1;
    while (last > 0 && !holds(statements[last], copy)) --last;
    for (std::size_t index = 1; index <= last; ++index) {
        const Term& statement = statements[index];
        const bool inBranch = statement.isStatement("IF") && (index < last || holds(statement.children.back(), copy) ||
                                                              holds(statement.children[1], copy));
        if ((index < last || inBranch) && (calls(statement) || holds(statement, result))) return false;
    }
    for (Term& statement : statements.subspan(1)) {
        statement.walk([&](Term& part) {
            if (part.is(Term::Kind::Variable, copy.text)) part.text = result.text;
        });
    }
    return true;
}

}  // namespace

void foldConstants(Term& term) {
    if (!term.generated || term.children.empty()) return;
    if (term.is(Term::Kind::Unary, "-") && isNumber(term.children[0])) term = Term::number(-term.children[0].value);
    if (term.kind != Term::Kind::Binary) return;
    const Term& left = term.children[0];
    const Term& right = term.children[1];
    if (isNumber(left) && isNumber(right)) {
        if (isSum(term)) {
            term = Term::number(term.text == "+" ? left.value + right.value : left.value - right.value);
        } else if (term.text == "*" || (term.text == "/" && right.value != 0)) {
            term = Term::number(term.text == "*" ? left.value * right.value : left.value / right.value);
        }
    } else if (term.text == "+" && left.kind == Term::Kind::String && right.kind == Term::Kind::String) {
        term = {Term::Kind::String, left.text + right.text};
    } else if (isSum(term) && isNumber(right)) {
        foldSum(term);
    } else if ((term.text == "*" || term.text == "/") && right.is(Term::Kind::Number, "1")) {
        term = Term(left);
    }
}

bool isCheap(const Term& term) {
    constexpr std::size_t mostParts = 5;
    constexpr std::size_t longestText = 12;
    std::size_t parts = 0;
    term.walk([&](const Term& part) {
        const bool isKnownCall = part.text == "LEN" || part.text == "ABS" || part.text == "INT";
        const bool varies = part.kind == Term::Kind::UserCall || (part.kind == Term::Kind::Call && !isKnownCall);
        const bool isLong = part.kind == Term::Kind::String && part.text.size() > longestText;
        parts += varies || isLong || (part.kind == Term::Kind::Binary && part.isString()) ? mostParts + 1 : 1;
    });
    return parts <= mostParts;
}

void dropCopies(std::vector<Term>& statements) {
    for (std::size_t index = statements.size(); index-- > 0;) {
        if (!std::exchange(statements[index].generated, false)) continue;
        if (replaceCopy(std::span(statements).subspan(index)))
            statements.erase(statements.begin() + static_cast<std::ptrdiff_t>(index));
    }
}

void joinLists(std::vector<Term>& statements) {
    std::vector<Term> joined;
    for (Term& statement : statements) {
        const bool isList = statement.text == "DIM" || statement.text == "READ";
        if (!isList || joined.empty() || joined.back().text != statement.text) {
            joined.push_back(std::move(statement));
            continue;
        }
        joined.back().children.push_back(Term::word(","));
        joined.back().children.insert(joined.back().children.end(), statement.children.begin(),
                                      statement.children.end());
    }
    statements = std::move(joined);
}

}  // namespace polybasic::porting
