#include "dialects/basic/syntax/argument_parser.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::syntax {
namespace {

using Kind = Node::Kind;

// More than a line that any machine takes can hold. They bound the depth of the tree.
constexpr int deepestNesting = 130;
constexpr std::size_t mostOperators = 512;

/// Where the group or alternative that begins the pattern ends: at one of `stops`, outside inner groups.
std::size_t endOfPart(std::string_view pattern, std::string_view stops) {
    int depth = 0;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const char sign = pattern[at];
        if (depth == 0 && stops.find(sign) != std::string_view::npos) return at;
        if (sign == '\'') ++at;
        if (sign == '[' || sign == '{' || sign == '<') ++depth;
        if (sign == ']' || sign == '}' || sign == '>') --depth;
    }
    return pattern.size();
}

bool append(std::optional<Node> node, std::vector<Node>& items) {
    if (node) items.push_back(std::move(*node));
    return node.has_value();
}

}  // namespace

ArgumentParser::ArgumentParser(std::vector<Lexeme> lexemes, std::size_t textSize, const Grammar& grammar)
    : lexemes_(std::move(lexemes)), grammar_(grammar) {
    lexemes_.push_back({Lexeme::Kind::Symbol, textSize, 0, ""});
}

bool ArgumentParser::at(std::string_view word) const {
    return (peek().kind == Lexeme::Kind::Keyword || peek().kind == Lexeme::Kind::Symbol) && peek().meaning == word;
}

bool ArgumentParser::atStatementEnd() const {
    return atEnd() || at(grammar_.separator) || (at("ELSE") && !grammar_.elseNeedsSeparator) ||
           (at("'") && peek().kind == Lexeme::Kind::Keyword);
}

bool ArgumentParser::atLabel() const {
    return peek().kind == Lexeme::Kind::Symbol && peek().meaning.size() > 1 && peek().meaning[0] == '$';
}

bool ArgumentParser::accept(std::string_view word) {
    const bool found = at(word);
    position += found ? 1 : 0;
    return found;
}

Node ArgumentParser::take(Kind kind) {
    Node node{kind, peek().meaning, peek().start, peek().start + peek().length};
    if (kind == Kind::String) {
        node.text.erase(0, 1);
        if (node.text.ends_with('"')) node.text.pop_back();
    }
    position += atEnd() ? 0 : 1;
    return node;
}

std::size_t ArgumentParser::previousEnd() const {
    return position == 0 ? 0 : lexemes_[position - 1].start + lexemes_[position - 1].length;
}

void ArgumentParser::skip(std::vector<Node>& items) {
    const Lexeme::Kind kind = peek().kind;
    const bool afterFn = position > 0 && lexemes_[position - 1].meaning == "FN";
    Node node = take(kind == Lexeme::Kind::Name         ? Kind::Variable
                     : kind == Lexeme::Kind::JumpTarget ? Kind::Target
                     : atLabel()                        ? Kind::Label
                                                        : Kind::Word);
    if (node.kind == Kind::Variable && (afterFn || at("("))) node.kind = afterFn ? Kind::UserCall : Kind::Element;
    if (node.kind != Kind::Word) items.push_back(std::move(node));
}

void ArgumentParser::beginStatement() {
    furthest_ = position;
    wanted_.clear();
    operators_ = 0;
    afterErrorLine_ = false;
}

bool ArgumentParser::miss(std::string_view wanted) {
    if (position >= furthest_) {
        furthest_ = position;
        wanted_ = wanted;
    }
    return false;
}

Problem ArgumentParser::problem() const {
    const Lexeme& found = lexemes_[furthest_];
    return {found.start, found.start + found.length, fmt::format("expected {}", wanted_)};
}

bool ArgumentParser::match(std::string_view pattern, std::vector<Node>& items, bool whole) {
    const std::size_t start = position;
    const std::size_t count = items.size();
    for (;;) {
        const std::size_t end = endOfPart(pattern, "|");
        if (matchSequence(pattern.substr(0, end), items) && (!whole || matchLetter('e', items))) return true;
        position = start;
        items.resize(count);
        if (end == pattern.size()) return false;
        pattern.remove_prefix(end + 1);
    }
}

bool ArgumentParser::matchSequence(std::string_view pattern, std::vector<Node>& items) {
    while (!pattern.empty()) {
        const char sign = pattern[0];
        std::size_t length = 1;
        if (sign == '[' || sign == '{' || sign == '<') {
            const std::string_view inner = pattern.substr(1, endOfPart(pattern.substr(1), "]}>"));
            length = inner.size() + 2;
            std::size_t before = position;
            if (!match(inner, items) && sign == '<') return false;
            while (sign == '{' && std::exchange(before, position) != position) match(inner, items);
        } else if (isLower(sign) || sign == '*') {
            if (!matchLetter(sign, items)) return false;
        } else if (sign != ' ') {
            while (isUpper(sign) && length < pattern.size() && (isUpper(pattern[length]) || pattern[length] == '$'))
                ++length;
            const std::string_view word = sign == '\'' ? pattern.substr(length++, 1) : pattern.substr(0, length);
            if (!at(word)) return miss(word);
            items.push_back(take(Kind::Word));
        }
        pattern.remove_prefix(length);
    }
    return true;
}

bool ArgumentParser::matchLetter(char letter, std::vector<Node>& items) {
    const Lexeme::Kind next = peek().kind;
    switch (letter) {
    case 'x': return append(expression(), items);
    case 'l': return append(destination(), items);
    case 's': return next == Lexeme::Kind::String ? append(take(Kind::String), items) : miss("a string");
    case 't':
        if (next == Lexeme::Kind::Comment || next == Lexeme::Kind::Data) items.push_back(take(Kind::Text));
        return true;
    case 'e': return atStatementEnd() || miss("the end of the statement");
    case '*':
        while (!atStatementEnd()) skip(items);
        return true;
    default:
        if (next != Lexeme::Kind::Name) return miss("a name");
        if (letter == 'v') return append(named(Kind::Variable, Kind::Element), items);
        return append(take(letter == 'f' ? Kind::UserCall : Kind::Variable), items);
    }
}

std::optional<Node> ArgumentParser::destination() {
    using enum Grammar::Targets;
    if (grammar_.targets != Computed) {
        if (peek().kind == Lexeme::Kind::JumpTarget && parseInteger(peek().meaning).value_or(0) <= grammar_.highestLine)
            return take(Kind::Target);
        if (atLabel()) return take(Kind::Label);
        if (grammar_.targets == Literal) {
            miss("a line number");
            return std::nullopt;
        }
    }
    const bool beginsWithNumber = peek().kind == Lexeme::Kind::JumpTarget;
    std::optional<Node> computed = expression();
    if (computed && beginsWithNumber && computed->kind == Kind::Number) computed->kind = Kind::Target;
    return computed;
}

std::pair<std::string, std::size_t> ArgumentParser::peekOperator() const {
    if (peek().kind != Lexeme::Kind::Keyword && peek().kind != Lexeme::Kind::Symbol) return {};
    std::string signs;
    for (std::size_t next = position; grammar_.joinsComparisons; ++next) {
        const std::string& sign = lexemes_[next].meaning;
        if ((sign != "<" && sign != ">" && sign != "=") || signs.find(sign) != std::string::npos) break;
        signs += sign;
    }
    if (signs.empty()) return {peek().meaning, 1};
    std::string ordered;
    for (const char sign : {'<', '>', '='}) ordered.append(std::ranges::count(signs, sign), sign);
    return {ordered, signs.size()};
}

std::optional<Node> ArgumentParser::expression(int precedence) {
    std::optional<Node> left;
    if (++nesting_ <= deepestNesting) left = operand();
    if (nesting_ > deepestNesting) miss("fewer brackets");
    while (left) {
        auto [spelling, count] = peekOperator();
        const int binding = grammar_.precedenceOf(spelling);
        if (binding <= precedence) break;
        position += count;
        Node both{Kind::Binary, std::move(spelling), left->start};
        both.children.push_back(std::move(*left));
        left.reset();
        if (++operators_ > mostOperators) {
            miss("a shorter expression");
        } else if (append(expression(binding), both.children)) {
            both.end = previousEnd();
            left = std::move(both);
        }
    }
    --nesting_;
    return left;
}

std::optional<Node> ArgumentParser::operand() {
    switch (peek().kind) {
    case Lexeme::Kind::Number: return take(Kind::Number);
    case Lexeme::Kind::JumpTarget: return take(afterErrorLine_ ? Kind::Target : Kind::Number);
    case Lexeme::Kind::String: return take(Kind::String);
    case Lexeme::Kind::Name: return named(Kind::Variable, Kind::Element);
    default: break;
    }
    if (atLabel()) return take(Kind::Label);
    if (at("-") || at("+")) return prefixed(grammar_.signPrecedence);
    if (at("NOT")) return prefixed(grammar_.notPrecedence);
    if (at("(") && grammar_.hasBrackets) {
        Node bracket = take(Kind::Bracket);
        if (!append(expression(), bracket.children) || !(accept(")") || miss(")"))) return std::nullopt;
        bracket.end = previousEnd();
        return bracket;
    }
    if (accept("FN")) {
        if (peek().kind == Lexeme::Kind::Name) return named(Kind::UserCall, Kind::UserCall);
        miss("a name");
        return std::nullopt;
    }
    if (const Form* form = at(peek().meaning) ? grammar_.function(peek().meaning) : nullptr) return call(*form);
    miss("a value");
    return std::nullopt;
}

std::optional<Node> ArgumentParser::prefixed(int precedence) {
    Node node = take(Kind::Unary);
    if (!append(expression(precedence), node.children)) return std::nullopt;
    node.end = previousEnd();
    return node;
}

std::optional<Node> ArgumentParser::call(const Form& form) {
    Node node = take(Kind::Call);
    afterErrorLine_ = afterErrorLine_ || node.text == "ERL" || node.text == "ERRL";
    if (!match(form.pattern, node.children)) return std::nullopt;
    node.end = previousEnd();
    return node;
}

std::optional<Node> ArgumentParser::named(Kind alone, Kind withBrackets) {
    Node node = take(alone);
    const bool takesSquare = grammar_.hasSquareBrackets && withBrackets == Kind::Element;
    // Without brackets in the dialect, only one that `regroup` has made up opens a subscript.
    if (!grammar_.hasBrackets && peek().length != 0) return node;
    if (!accept("(") && !(takesSquare && accept("["))) return node;
    node.kind = withBrackets;
    do {
        if (!append(expression(), node.children)) return std::nullopt;
    } while (accept(","));
    if (accept(")") || (takesSquare && accept("]")) || miss(")")) return node;
    return std::nullopt;
}

}  // namespace polybasic::syntax
