#include "machines/edit/row_lexemes.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

std::size_t indentOf(const syntax::Line& line) {
    return std::min(line.source.text.find_first_not_of(' '), line.source.text.size());
}

std::string_view missingNumberOf(const SourceText& text) { return text.isNumbered() ? "" : "1 "; }

std::string asTyped(const SourceText& text, const syntax::Line& line) {
    return std::string(missingNumberOf(text)) + line.source.text.substr(indentOf(line));
}

}  // namespace

bool isLabelRow(const SourceText& text, const syntax::Line& line) {
    if (text.isNumbered() || line.statements.empty()) return false;
    const syntax::Node& first = line.statements.front();
    return first.text == "$" && !first.children.empty() && !first.children.front().text.starts_with('$');
}

std::vector<Lexeme> lexemesOf(const SourceText& text, const syntax::Line& line) {
    if (isLabelRow(text, line)) {
        const syntax::Node& label = line.statements.front().children.front();
        return {{Lexeme::Kind::JumpTarget, label.start, label.end - label.start, label.text}};
    }
    const std::size_t prefix = missingNumberOf(text).size();
    const std::size_t indent = indentOf(line);
    std::vector<Lexeme> lexemes = text.language().scan(asTyped(text, line));
    std::erase_if(lexemes, [&](const Lexeme& lexeme) { return lexeme.start < prefix; });
    for (Lexeme& lexeme : lexemes) lexeme.start = lexeme.start - prefix + indent;
    line.walk([&](const syntax::Node& node) {
        if (node.kind != syntax::Node::Kind::Label) return;
        const auto lexeme = std::ranges::lower_bound(lexemes, node.start, {}, &Lexeme::start);
        if (lexeme != lexemes.end() && lexeme->start == node.start)
            *lexeme = {Lexeme::Kind::JumpTarget, node.start, node.end - node.start, node.text};
    });
    return lexemes;
}

bool machineTakes(const SourceText& text, const syntax::Line& line) {
    if (isLabelRow(text, line)) return true;
    const SourceLine typed{asTyped(text, line), line.source.row};
    try {
        static_cast<void>(text.language().tokenise({&typed, 1}));
        return !text.language().loadingWarning(typed);
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace polybasic
