#include "machines/edit/labels.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic {
namespace {

/// No machine takes a longer line, and each word of one is scanned anew.
constexpr std::size_t longestLabelledRow = 1024;

bool continuesLabel(char code) { return isLetter(code) || isDigit(code) || code == '_' || code == '.'; }

std::vector<Labels::Use> wordsIn(std::string_view text) {
    std::vector<Labels::Use> words;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t start = at;
        while (at < text.size() && continuesLabel(text[at])) ++at;
        if (isLetter(text[start]) || text[start] == '_')
            words.push_back({start, at, upperCased(text.substr(start, at - start))});
    }
    return words;
}

std::optional<std::string> nameBeforeColon(std::string_view text) {
    if (!text.ends_with(':')) return std::nullopt;
    const std::string_view name = trimmedRight(text.substr(0, text.size() - 1));
    const std::vector<Labels::Use> words = wordsIn(name);
    if (words.size() != 1 || words[0].name.size() != name.size()) return std::nullopt;
    return words[0].name;
}

bool isStatement(std::string_view word, const Language& language) {
    return word == "ELSE" || (language.grammar() != nullptr && language.grammar()->statement(word) != nullptr);
}

std::optional<int> stepFor(std::size_t lineCount, const Language& language) {
    const std::size_t highest = language.grammar() != nullptr ? language.grammar()->highestLine : 0x7FFF;
    for (const int step : {10, 5, 2, 1}) {
        if (lineCount * step <= highest) return step;
    }
    return std::nullopt;
}

}  // namespace

Labels::Labels(std::span<const SourceLine> rows, const Language& language) : language_(language) {
    for (const SourceLine& row : rows) {
        if (const auto name = nameBeforeColon(row.text)) rows_.emplace(*name, row.row);
        const std::vector<Use> words = wordsIn(row.text);
        const bool reads = !words.empty() && (words[0].name == "INPUT" || words[0].name == "READ");
        for (const Use& word : words) {
            const std::string_view rest = trimmed(std::string_view(row.text).substr(word.end));
            if (reads || rest.starts_with('=')) variables_.push_back(word.name);
        }
    }
    std::ranges::sort(variables_);
    // `CLS:` is a statement, unless something goes there.
    const auto isKeyword = [&](const auto& label) { return isStatement(label.first, language); };
    if (std::ranges::none_of(rows_, isKeyword)) return;
    std::set<std::string> used;
    for (const SourceLine& row : rows) {
        for (Use& use : usesIn(row.text)) used.insert(std::move(use.name));
    }
    std::erase_if(rows_, [&](const auto& label) { return isKeyword(label) && !used.contains(label.first); });
}

std::optional<std::string> Labels::definedBy(const SourceLine& row) const {
    std::optional<std::string> name = nameBeforeColon(row.text);
    return name && rows_.contains(*name) ? name : std::nullopt;
}

/// The tokeniser says whether a number in the word's place would be a line's.
bool Labels::namesLine(std::string_view text, const Use& word) const {
    const std::string_view rest = trimmed(text.substr(word.end));
    const bool known = rows_.contains(word.name);
    const std::string next = upperCased(rest.substr(0, 4));
    if (!rest.empty() && std::string_view(":,;'").find(rest[0]) == std::string_view::npos && next != "ELSE" &&
        !(known && next == "THEN"))
        return false;
    const std::vector<Lexeme> lexemes = language_.scan(fmt::format("1 {}1", text.substr(0, word.start)));
    if (lexemes.size() < 3 || lexemes.back().kind != Lexeme::Kind::JumpTarget) return false;
    const std::string& before = lexemes[lexemes.size() - 2].meaning;
    if (before == "THEN" || before == "ELSE" || before == ":") {
        // A statement may stand there too.
        if (before == ":" || isStatement(word.name, language_) || rest.starts_with(',')) return false;
        const std::vector<Lexeme> alone = language_.scan("1 " + word.name);
        return known || (alone.size() == 2 && alone[1].kind == Lexeme::Kind::Name);
    }
    if (known) return true;
    const bool computes =
        language_.grammar() != nullptr && language_.grammar()->targets != syntax::Grammar::Targets::Literal;
    if (computes && (word.name.size() == 1 || std::ranges::binary_search(variables_, word.name))) return false;
    return !isStatement(word.name, language_) && (before == "," || isLetter(before[0])) &&
           !text.substr(0, word.start).ends_with('$');
}

std::vector<Labels::Use> Labels::usesIn(std::string_view text) const {
    std::vector<Use> uses;
    if (text.size() > longestLabelledRow) return uses;
    // A label may hold the letters of REM, so each one found is taken out before the next is looked for.
    std::string plain(text);
    for (Use& word : wordsIn(text)) {
        if (!namesLine(plain, word)) continue;
        plain.replace(word.start, word.name.size(), fmt::format("{:<{}}", 1, word.name.size()));
        uses.push_back(std::move(word));
    }
    return uses;
}

std::vector<SourceLine> numberRows(std::span<const SourceLine> rows, const Language& language,
                                   std::vector<Finding>& findings) {
    const Labels labels(rows, language);
    std::vector<SourceLine> lines;
    std::map<std::string, std::size_t> indexOf;
    for (const SourceLine& row : rows) {
        const std::optional<std::string> label = labels.definedBy(row);
        if (!label) {
            lines.push_back(row);
        } else if (!indexOf.emplace(*label, lines.size()).second) {
            findings.push_back({.row = row.row,
                                .message = fmt::format("the label {} is defined in row {} already",
                                                       row.text.substr(0, label->size()), labels.rows().at(*label))});
        }
    }
    if (!rows.empty() && labels.definedBy(rows.back())) lines.push_back({"END", rows.back().row});
    const std::optional<int> step = stepFor(lines.size(), language);
    if (!step) {
        findings.push_back({.row = lines.back().row,
                            .message = fmt::format("{} has no numbers for {} lines", language.title(), lines.size())});
        return {};
    }

    for (std::size_t index = 0; index < lines.size(); ++index) {
        SourceLine& line = lines[index];
        std::string text = fmt::format("{} ", (index + 1) * *step);
        line.shifts.push_back({0, -static_cast<int>(text.size())});
        std::size_t copied = 0;
        for (const Labels::Use& use : labels.usesIn(line.text)) {
            const auto target = indexOf.find(use.name);
            if (target == indexOf.end()) {
                findings.push_back({Finding::Severity::Error, line.row, static_cast<int>(use.start) + line.indent + 1,
                                    "there is no label " + line.text.substr(use.start, use.name.size())});
            }
            const std::string number = std::to_string(((target != indexOf.end() ? target->second : index) + 1) * *step);
            text += line.text.substr(copied, use.start - copied) + number;
            line.shifts.push_back({text.size(), static_cast<int>(use.name.size() - number.size())});
            copied = use.end;
        }
        line.text = text + line.text.substr(copied);
    }
    return lines;
}

}  // namespace polybasic
