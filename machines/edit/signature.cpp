#include "machines/edit/signature.hpp"

#include <algorithm>

#include "dialects/basic/syntax/grammar.hpp"
#include "machines/edit/row_lexemes.hpp"

namespace polybasic {
namespace {

/// A statement, or a bracket within it, that has not ended yet.
struct OpenArguments {
    /// Empty for a subscript or a mere bracket.
    std::string keyword;
    std::size_t commas = 0;
    bool hasChannel = false;
};

std::vector<OpenArguments> argumentsOpenAt(const SourceText& text, const syntax::Line& line, std::size_t column,
                                           const syntax::Grammar& grammar) {
    std::vector<OpenArguments> open(1);
    std::string keywordBefore;
    for (const Lexeme& lexeme : lexemesOf(text, line)) {
        if (lexeme.start >= column) break;
        if (lexeme.kind == Lexeme::Kind::Comment) return {};
        const bool isKeyword = lexeme.kind == Lexeme::Kind::Keyword;
        const std::string_view word =
            isKeyword || lexeme.kind == Lexeme::Kind::Symbol ? std::string_view(lexeme.meaning) : "";
        if (word == grammar.separator || word == "THEN" || word == "ELSE") {
            open.assign(1, {});
        } else if (word == "(") {
            open.push_back({keywordBefore});
        } else if (word == ")" && open.size() > 1) {
            open.pop_back();
        } else if (word == ",") {
            ++open.back().commas;
        } else if (word == "#") {
            open.back().hasChannel = true;
        } else if (isKeyword &&
                   std::string_view(line.source.text).substr(0, lexeme.start + lexeme.length).ends_with('(')) {
            // Some tokens include their bracket.
            open.push_back({lexeme.meaning});
        } else if (isKeyword && open.front().keyword.empty() && grammar.statement(word) != nullptr &&
                   grammar.function(word) == nullptr) {
            open.front().keyword = word;
        }
        keywordBefore = isKeyword && (grammar.function(word) != nullptr || word == "TAB" || word == "SPC") ? word : "";
    }
    return open;
}

Signature::Form formOf(std::string_view syntax, std::string_view keyword) {
    Signature::Form form{std::string(syntax)};
    constexpr std::string_view marks = " []().,";
    const std::size_t found = syntax.find(keyword);
    std::size_t start = syntax.find_first_not_of(marks, found == std::string_view::npos ? 0 : found + keyword.size());
    while (start != std::string_view::npos) {
        const std::size_t comma = std::min(syntax.find(',', start), syntax.size());
        form.parameters.emplace_back(start, syntax.find_last_not_of(marks, comma - 1) + 1);
        start = syntax.find_first_not_of(marks, comma);
    }
    return form;
}

Signature signatureOf(const KeywordEntry& entry, const OpenArguments& arguments) {
    Signature signature{.meaning = entry.meaning, .parameter = arguments.commas};
    for (std::string_view rest = entry.syntax; !rest.empty();) {
        const std::size_t end = std::min(rest.find(", "), rest.size());
        signature.forms.push_back(formOf(rest.substr(0, end), entry.keyword));
        rest.remove_prefix(std::min(end + 2, rest.size()));
    }
    const auto fitting = std::ranges::find_if(
        signature.forms, [&](const Signature::Form& form) { return form.parameters.size() > arguments.commas; });
    if (fitting == signature.forms.end()) return signature;
    signature.form = fitting - signature.forms.begin();
    if (!arguments.hasChannel && fitting->syntax.find("[#") + 1 == fitting->parameters.front().first)
        ++signature.parameter;
    return signature;
}

}  // namespace

const KeywordEntry* entryFor(std::string_view keyword, std::span<const KeywordEntry> reference) {
    for (const std::string_view wanted : {keyword, keyword.substr(0, keyword.find_first_of(" ("))}) {
        const auto entry = std::ranges::find(reference, wanted, &KeywordEntry::keyword);
        if (entry != reference.end()) return &*entry;
    }
    return nullptr;
}

std::optional<Signature> signatureAt(const SourceText& text, SourcePosition position,
                                     std::span<const KeywordEntry> reference) {
    const syntax::Line* line = text.lineAt(position.row);
    const syntax::Grammar* grammar = text.language().grammar();
    if (line == nullptr || grammar == nullptr) return std::nullopt;
    const std::vector<OpenArguments> open = argumentsOpenAt(text, *line, position.column, *grammar);
    for (std::size_t index = open.size(); index-- > 0;) {
        if (const KeywordEntry* entry = entryFor(open[index].keyword, reference))
            return signatureOf(*entry, open[index]);
    }
    return std::nullopt;
}

}  // namespace polybasic
