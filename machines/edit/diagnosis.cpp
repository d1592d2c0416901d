#include "machines/edit/diagnosis.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"
#include "machines/compare/portability.hpp"
#include "machines/compare/vocabulary.hpp"
#include "machines/edit/row_lexemes.hpp"

namespace polybasic {
namespace {

/// Words of a message in lower case, and its code. The first that fits counts.
constexpr auto codesByWords = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"quirk ", "quirk"},
    {"the machine has no", "character"},
    {"has no key", "character"},
    {"has no line number", "no-line-number"},
    {"has no numbers", "too-large"},
    {" has no ", "foreign-keyword"},
    {"needs a blank", "missing-blank"},
    {"the keyword", "hidden-keyword"},
    {"the same variable", "same-variable"},
    {"there is no label", "missing-line"},
    {"there is no line", "missing-line"},
    {"no such line", "missing-line"},
    {"line does not exist", "missing-line"},
    {"is empty, so", "missing-line"},
    {"above, in row", "duplicate-line"},
    {"is defined in row", "duplicate-line"},
    {"syntax", "syntax"},
    {"no such command", "syntax"},
    {"operand", "syntax"},
    {"type mis", "type-mismatch"},
    {"dimension", "array"},
    {"memory", "too-large"},
    {"too long", "too-large"},
    {" takes ", "too-large"},
    {"is ignored", "ignored"},
    {"never runs", "ignored"},
    {"left out", "ignored"},
});

std::string_view codeOf(const Finding& finding) {
    const std::string message = lowerCased(finding.message);
    for (const auto& [words, code] : codesByWords) {
        if (message.find(words) != std::string::npos) return code;
    }
    return finding.severity == Finding::Severity::Error ? "error" : "warning";
}

bool isAboutOtherDialects(const Finding& finding, const Language& language) {
    return finding.message == contrastOf(finding.message.substr(0, finding.message.find(' ')), language.family());
}

std::size_t endOfWord(std::u32string_view row, std::size_t start) {
    const auto inWord = [](char32_t character) {
        return isLetter(static_cast<int>(character)) || isDigit(static_cast<int>(character));
    };
    std::size_t end = start;
    while (end < row.size() && inWord(row[end])) ++end;
    return end < row.size() && row[end] == U'$' ? end + 1 : end;
}

/// A finding has only a start. One at the start of its row is about all of it, and any other about a word or sign.
void placeDiagnosis(Diagnosis& diagnosis, const SourceText& text, std::size_t column) {
    const std::u32string_view row = text.rows()[diagnosis.row - 1];
    const std::size_t last = row.find_last_not_of(U" \t");
    if (last == std::u32string_view::npos) return;
    const std::size_t first = row.find_first_not_of(U" \t");
    const bool isOfWord =
        diagnosis.code == "foreign-keyword" || diagnosis.code == "hidden-keyword" || diagnosis.code == "missing-blank";
    diagnosis.start = std::min(row.find_first_not_of(U" \t", column), last);
    diagnosis.end = std::max(diagnosis.start + 1, endOfWord(row, diagnosis.start));
    if (isOfWord) return;
    if (diagnosis.start == first) {
        diagnosis.end = last + 1;
    } else if (const syntax::Line* line = text.lineAt(diagnosis.row)) {
        for (const Lexeme& lexeme : lexemesOf(text, *line)) {
            if (lexeme.start == diagnosis.start && lexeme.length > 0) diagnosis.end = lexeme.start + lexeme.length;
        }
    }
}

/// Up to the message's end if `closing` does not follow; empty without `opening`.
std::string_view wordsBetween(std::string_view message, std::string_view opening, std::string_view closing) {
    const std::size_t start = message.find(opening);
    if (start == std::string_view::npos) return {};
    message.remove_prefix(start + opening.size());
    return message.substr(0, message.find(closing));
}

/// Advice such as "PEEK(a)+256*PEEK(a+1)" has to be adapted, and is no fix.
std::optional<QuickFix> equivalentFix(const Diagnosis& diagnosis, const SourceText& text) {
    std::string advice(wordsBetween(diagnosis.message, "; use ", " ("));
    const auto isName = [](const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::Name; };
    if (advice.empty() || advice != upperCased(advice) || advice.find("...") != std::string::npos ||
        std::ranges::any_of(text.language().scan("1 " + advice), isName))
        return std::nullopt;
    if (isDigit(advice.front())) advice = "(" + advice + ")";
    QuickFix fix{"Use " + advice, {diagnosis.row, diagnosis.start, diagnosis.end, advice}};

    // The other word may not fit in this place.
    std::u32string row = text.rows()[diagnosis.row - 1];
    row.replace(diagnosis.start, diagnosis.end - diagnosis.start, fromUtf8(advice).value_or(U""));
    const SourceText fixed(toUtf8(row), text.language());
    for (const syntax::Line& line : fixed.lines()) {
        for (const syntax::Problem& problem : line.problems) {
            if (problem.start >= diagnosis.start && problem.start <= diagnosis.start + advice.size() + 1)
                return std::nullopt;
        }
    }
    return fix;
}

std::optional<QuickFix> nextLineFix(const Diagnosis& diagnosis, const SourceText& text) {
    const syntax::Node* target = text.referenceAt({diagnosis.row, diagnosis.start});
    if (target == nullptr || target->kind != syntax::Node::Kind::Target) return std::nullopt;
    std::optional<int> next;
    for (const syntax::Line& line : text.lines()) {
        if (line.number > syntax::numberOf(*target) && (!next || line.number < next)) next = line.number;
    }
    if (!next) return std::nullopt;
    return QuickFix{fmt::format("Go to the next line, {}", *next),
                    {diagnosis.row, target->start, target->end, std::to_string(*next)}};
}

}  // namespace

std::vector<Diagnosis> diagnose(std::string_view listing, const SourceText& text, const Profile& machine,
                                std::size_t most) {
    std::vector<Diagnosis> diagnoses;
    for (const Finding& finding : checkPortability(asBytes(listing), machine)) {
        if (diagnoses.size() == most) break;
        if (isAboutOtherDialects(finding, text.language())) continue;
        diagnoses.push_back({finding.severity, codeOf(finding), finding.message,
                             std::clamp(finding.row, 1, static_cast<int>(text.rows().size()))});
        placeDiagnosis(diagnoses.back(), text, static_cast<std::size_t>(std::max(finding.column, 1) - 1));
    }
    return diagnoses;
}

std::optional<QuickFix> quickFixFor(const Diagnosis& diagnosis, const SourceText& text) {
    if (diagnosis.code == "foreign-keyword") return equivalentFix(diagnosis, text);
    if (diagnosis.code == "missing-line") return nextLineFix(diagnosis, text);
    if (diagnosis.code != "missing-blank") return std::nullopt;
    const std::string_view keyword = wordsBetween(diagnosis.message, "is a name: ", " needs");
    const std::size_t end = diagnosis.start + keyword.size();
    return QuickFix{fmt::format("Put a blank after {}", keyword), {diagnosis.row, end, end, " "}};
}

}  // namespace polybasic
