#include "dialects/basic/porting/printer.hpp"

#include "core/base/text.hpp"

namespace polybasic::porting {

std::string Printer::textOf(const Term& term) {
    using enum syntax::Node::Kind;
    switch (term.kind) {
    case Statement: return statement(term);
    case Branch: return statements(term);
    case Word: return isLetter(term.text[0]) ? ' ' + term.text + ' ' : term.text;
    case Number: return number(term);
    case String: return '"' + term.text + '"';
    case Variable:
    case Element: return withArguments(names_.spellingOf(term), term);
    case UserCall: return withArguments("FN" + names_.spellingOf(term), term);
    case Call: return withArguments(term.text, term);
    case Unary:
    case Binary: return operation(term);
    case Bracket: return operand(term.children[0], true);
    case Label:
        return std::to_string(lineNumbers.contains(term.text) ? lineNumbers.at(term.text) : grammar_.highestLine);
    default: return term.text;
    }
}

std::string Printer::number(const Term& term) {
    if (!term.text.starts_with('&')) return term.text;
    // A tokeniser may find the keyword among the digits.
    if (term.text.find("DEF") != std::string::npos) return Term::number(term.value).text;
    return std::string(target_.hexadecimalPrefix) + term.text.substr(1);
}

int Printer::precedenceOf(const Term& term) const {
    if (term.kind == Term::Kind::Binary) return grammar_.precedenceOf(term.text);
    if (term.is(Term::Kind::Unary, "NOT")) return grammar_.notPrecedence;
    const bool isSigned = term.is(Term::Kind::Unary, "-") || (term.kind == Term::Kind::Number && term.value < 0);
    return isSigned ? grammar_.signPrecedence : std::numeric_limits<int>::max();
}

std::string Printer::operation(const Term& term) {
    const int own = precedenceOf(term);
    const Term& last = term.children.back();
    const bool isWord = isLetter(term.text[0]);
    const std::string right =
        operand(last, term.text != "#" || term.kind == Term::Kind::Binary ? precedenceOf(last) <= own : false);
    if (term.kind == Term::Kind::Unary) return term.text + (isWord ? " " : "") + right;
    return operand(term.children[0], precedenceOf(term.children[0]) < own) +
           (isWord ? ' ' + term.text + ' ' : term.text) + right;
}

std::string Printer::withArguments(std::string name, const Term& term) {
    for (const Term& argument : term.children)
        name += (&argument == term.children.data() ? '(' : ',') + textOf(argument);
    return term.children.empty() ? name : name + ')';
}

std::string Printer::statements(const Term& branch) {
    if (branch.children.size() == 1 && branch.children[0].isStatement("GOTO"))
        return textOf(branch.children[0].children[0]);
    std::string text;
    for (const Term& each : branch.children) text += (text.empty() ? "" : ":") + textOf(each);
    return text;
}

std::string Printer::statement(const Term& term) {
    if (term.text == "IF") {
        const std::string text = fmt::format("IF {} THEN {}", textOf(term.children[0]), textOf(term.children[1]));
        return term.children.size() < 3
                   ? text
                   : text + (grammar_.elseNeedsSeparator ? ":ELSE " : " ELSE ") + textOf(term.children[2]);
    }
    std::string items;
    for (const Term& item : term.children) {
        const std::string text = textOf(item);
        items += item.kind == Term::Kind::Word && items.ends_with(' ') && text[0] == ' ' ? text.substr(1) : text;
    }
    if (term.text == "LET") return items;
    if (term.text == "REM")
        return "REM" + std::string(items.empty() || items[0] == ' ' ? "" : " ") + std::string(trimmedRight(items));
    return items.empty() ? term.text : term.text + ' ' + std::string(trimmed(items));
}

}  // namespace polybasic::porting
