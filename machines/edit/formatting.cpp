#include "machines/edit/formatting.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/edit/row_lexemes.hpp"

namespace polybasic {
namespace {

bool isKeptAsWritten(const Lexeme& lexeme) {
    return lexeme.kind == Lexeme::Kind::Comment || lexeme.kind == Lexeme::Kind::Data;
}

bool isWordLike(const Lexeme& lexeme) { return lexeme.kind != Lexeme::Kind::Symbol && !isKeptAsWritten(lexeme); }

bool isSpelledKeyword(const Lexeme& lexeme) {
    return lexeme.kind == Lexeme::Kind::Keyword && !lexeme.meaning.empty() && isLetter(lexeme.meaning.front());
}

bool needsBlankBetween(const Lexeme& before, const Lexeme& after, std::string_view codes) {
    if (before.kind == Lexeme::Kind::LineNumber) return true;
    if (before.meaning == "FN" || codes[after.start - 1] == '(') return false;
    return (isSpelledKeyword(before) && isWordLike(after)) ||
           (isSpelledKeyword(after) && (isWordLike(before) || before.meaning == ")"));
}

/// Nothing if the lexemes do not lie in order within the row.
std::optional<std::string> formattedRow(std::u32string_view row, std::string_view codes,
                                        const std::vector<Lexeme>& lexemes) {
    std::string text;
    std::size_t copied = 0;
    const Lexeme* before = nullptr;
    for (const Lexeme& lexeme : lexemes) {
        if (lexeme.start < copied || lexeme.start + lexeme.length > std::min(row.size(), codes.size()))
            return std::nullopt;
        std::string gap = toUtf8(row.substr(copied, lexeme.start - copied));
        if (before != nullptr && !isKeptAsWritten(lexeme) && trimmed(gap).empty()) {
            const bool aligns = before->kind == Lexeme::Kind::LineNumber || lexeme.meaning == "'";
            if (gap.empty() ? needsBlankBetween(*before, lexeme, codes) : !aligns) gap = " ";
        }
        std::string written = toUtf8(row.substr(lexeme.start, lexeme.length));
        if (isSpelledKeyword(lexeme))
            written = written == "?" || written.ends_with('.') ? lexeme.meaning : upperCased(written);
        text += gap + written;
        copied = lexeme.start + lexeme.length;
        before = &lexeme;
    }
    const std::string rest = toUtf8(row.substr(copied));
    const bool endsInText =
        before != nullptr &&
        (isKeptAsWritten(*before) || (before->kind == Lexeme::Kind::String && std::ranges::count(codes, '"') % 2 != 0));
    return text + (endsInText ? rest : std::string(trimmedRight(rest)));
}

bool readsAlike(const Lexeme& first, const Lexeme& second) {
    return first.kind == second.kind && first.meaning == second.meaning;
}

}  // namespace

std::vector<SourceEdit> formattingEdits(const SourceText& text) {
    std::vector<SourceEdit> edits;
    std::map<int, std::vector<Lexeme>> readings;
    for (const syntax::Line& line : text.lines()) {
        if (!line.problems.empty()) continue;
        const std::u32string& row = text.rows()[line.source.row - 1];
        std::vector<Lexeme> lexemes = lexemesOf(text, line);
        std::optional<std::string> formatted = formattedRow(row, line.source.text, lexemes);
        if (!formatted || *formatted == toUtf8(row)) continue;
        edits.push_back({line.source.row, 0, row.size(), std::move(*formatted)});
        readings[line.source.row] = std::move(lexemes);
    }
    if (edits.empty()) return edits;
    const SourceText result(text.edited(edits), text.language());
    std::erase_if(edits, [&](const SourceEdit& edit) {
        const syntax::Line* line = result.lineAt(edit.row);
        return line == nullptr || !line->problems.empty() || !machineTakes(result, *line) ||
               !std::ranges::equal(lexemesOf(result, *line), readings[edit.row], readsAlike);
    });
    return edits;
}

}  // namespace polybasic
