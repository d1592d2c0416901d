#include "machines/edit/completion.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic {
namespace {

using syntax::Node;

/// What the text so far leaves room for.
struct Expected {
    bool statement = false;
    bool value = false;
    bool line = false;
    bool userFunction = false;
};

/// The tokeniser is asked what a digit after the text would be.
Expected expectedAfter(const std::string& codes, const SourceText& text) {
    const std::vector<Lexeme> lexemes = text.language().scan((text.isNumbered() ? "" : "1 ") + codes + " 1");
    // The LM80C reads a line number on across blanks.
    if (lexemes.size() < 2) return {.statement = !lexemes.empty() && (!text.isNumbered() || !trimmed(codes).empty())};
    const Lexeme::Kind kind = lexemes.back().kind;
    if (kind == Lexeme::Kind::String || kind == Lexeme::Kind::Comment || kind == Lexeme::Kind::Data) return {};
    const Lexeme& before = lexemes[lexemes.size() - 2];
    const bool beginsBranch = before.meaning == "THEN" || before.meaning == "ELSE";
    if (before.meaning == "FN") return {.userFunction = true};
    if (beginsBranch || before.kind == Lexeme::Kind::LineNumber ||
        before.meaning == text.language().grammar()->separator)
        return {.statement = true, .line = beginsBranch};
    return kind == Lexeme::Kind::JumpTarget ? Expected{.line = true} : Expected{.value = true};
}

class Choices {
public:
    Choices(std::string_view begun, std::vector<Completion>& list) : begun_(upperCased(begun)), list_(list) {}

    void offer(Completion::Kind kind, std::string text, std::string detail = {}) {
        std::string key = upperCased(text);
        if (key.starts_with(begun_) && seen_.emplace(kind, std::move(key)).second)
            list_.push_back({kind, std::move(text), std::move(detail)});
    }

private:
    std::string begun_;
    std::vector<Completion>& list_;
    std::set<std::pair<Completion::Kind, std::string>> seen_;
};

void offerNames(const SourceText& text, const syntax::Line& line, const Expected& expected, const Node* begun,
                Choices& choices) {
    using enum Completion::Kind;
    constexpr std::size_t detailLength = 40;
    const auto detail = [&] { return toUtf8(text.rows()[line.source.row - 1].substr(0, detailLength)); };
    line.walk([&](const Node& node) {
        if (&node == begun) return;
        if (expected.line && node.is(Node::Kind::Statement, "$") && !node.children.empty())
            choices.offer(Label, text.textOf(line, node.children[0]), detail());
        if (node.kind == Node::Kind::UserCall && (expected.value || expected.userFunction))
            choices.offer(UserFunction, (expected.value ? "FN" : "") + text.textOf(line, node));
        if (!expected.value && !expected.statement) return;
        if (node.kind == Node::Kind::Variable) choices.offer(Variable, text.textOf(line, node));
        if (node.kind == Node::Kind::Element) choices.offer(Array, text.textOf(line, node));
    });
}

}  // namespace

Completions completionsAt(const SourceText& text, SourcePosition position) {
    const syntax::Grammar* grammar = text.language().grammar();
    if (grammar == nullptr || position.row < 1 || position.row > std::ssize(text.rows())) return {position.column};
    std::string codes;
    for (const char32_t character : text.rows()[position.row - 1].substr(0, position.column))
        codes += character < 0x80 ? static_cast<char>(std::max(character, U' ')) : '?';
    const auto inWord = [](char code) {
        return isLetter(code) || isDigit(code) || code == '$' || code == '_' || code == '.';
    };
    Completions result{codes.size()};
    while (result.start > 0 && inWord(codes[result.start - 1])) --result.start;

    const Expected expected = expectedAfter(codes.substr(0, result.start), text);
    const std::string begun = codes.substr(result.start);
    Choices choices(begun, result.choices);
    const Node* typed = begun.empty() ? nullptr : text.referenceAt(position);
    for (const syntax::Line& line : text.lines()) {
        offerNames(text, line, expected, typed, choices);
        if (expected.line && line.number && (!expected.statement || !begun.empty()))
            choices.offer(Completion::Kind::Line, std::to_string(*line.number),
                          toUtf8(text.rows()[line.source.row - 1]));
    }
    for (const std::string_view keyword : text.language().keywords()) {
        const bool isStatement = grammar->statement(keyword) != nullptr;
        if (expected.statement && isStatement) choices.offer(Completion::Kind::Statement, std::string(keyword));
        if (!expected.value) continue;
        if (grammar->function(keyword) != nullptr) {
            choices.offer(Completion::Kind::Function, std::string(keyword));
        } else if (!isStatement || keyword == "GOTO" || keyword == "GOSUB" || keyword == "STEP") {
            choices.offer(Completion::Kind::Word, std::string(keyword));
        }
    }
    return result;
}

}  // namespace polybasic
