#include "machines/compare/portability.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/base/text.hpp"
#include "machines/catalogue.hpp"
#include "machines/compare/vocabulary.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {
namespace {

using Severity = Finding::Severity;

struct Word {
    std::string text;
    std::size_t start = 0;
};

/// The runs of letters and digits outside strings, remarks and DATA.
std::vector<Word> wordsOfLine(std::string_view text, const std::vector<Lexeme>& lexemes) {
    std::string code = upperCased(text);
    for (const Lexeme& lexeme : lexemes) {
        using enum Lexeme::Kind;
        if (lexeme.kind == String || lexeme.kind == Comment || lexeme.kind == Data)
            code.replace(lexeme.start, lexeme.length, lexeme.length, ' ');
    }
    std::vector<Word> words;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (!isLetter(code[at])) continue;
        const std::size_t start = at;
        while (isLetter(code[at]) || isDigit(code[at])) ++at;
        words.push_back({code.substr(start, at - start + (code[at] == '$' ? 1 : 0)), start});
    }
    return words;
}

class PortabilityCheck {
public:
    PortabilityCheck(std::span<const SourceLine> lines, const Language& language, std::vector<Finding>& findings)
        : language_(language), findings_(findings) {
        for (const auto& other : catalogue().languages) {
            for (const std::string_view keyword : other->keywords()) foreign_.emplace(keyword);
        }
        for (const std::string_view keyword : language.keywords()) foreign_.erase(std::string(keyword));
        for (std::size_t index = 0; index < findings.size(); ++index) {
            if (findings[index].severity == Severity::Error) firstErrorByRow_.emplace(findings[index].row, index);
        }
        for (const SourceLine& line : lines) noteOwnNames(line);
        for (const SourceLine& line : lines) checkLine(line);
    }

private:
    /// A word that the program gives a value, or dimensions, is its own name, whatever it means elsewhere.
    void noteOwnNames(const SourceLine& line) {
        const std::vector<Lexeme> lexemes = language_.scan(line.text);
        std::string_view statement;
        int depth = 0;
        for (std::size_t index = 1; index < lexemes.size(); ++index) {
            const Lexeme& lexeme = lexemes[index];
            const std::string& before = lexemes[index - 1].meaning;
            if (index == 1 || before == ":" || before == "THEN" || before == "ELSE") statement = lexeme.meaning;
            depth += lexeme.meaning == "(" ? 1 : lexeme.meaning == ")" ? -1 : 0;
            const bool assigned = index + 1 < lexemes.size() && lexemes[index + 1].meaning == "=" &&
                                  (statement == lexeme.meaning || before == "LET" || before == "FOR");
            const bool listed = depth == 0 && (statement == "DIM" || statement == "READ" || statement == "INPUT");
            if (lexeme.kind == Lexeme::Kind::Name && (assigned || listed))
                ownNames_.insert(upperCased(line.text.substr(lexeme.start, lexeme.length)));
        }
    }

    void checkLine(const SourceLine& line) {
        const std::vector<Lexeme> lexemes = language_.scan(line.text);
        std::set<std::string> contrasted;
        for (const Lexeme& lexeme : lexemes) {
            if (lexeme.kind != Lexeme::Kind::Keyword || !contrasted.insert(lexeme.meaning).second) continue;
            const std::string contrast = contrastOf(lexeme.meaning, language_.family());
            if (!contrast.empty())
                findings_.push_back({Severity::Warning, line.row, static_cast<int>(lexeme.start) + 1, contrast});
        }
        for (const Word& word : wordsOfLine(line.text, lexemes)) {
            if (foreign_.contains(word.text) && !ownNames_.contains(word.text)) reportForeign(line, word, lexemes);
        }
    }

    void reportForeign(const SourceLine& line, const Word& word, const std::vector<Lexeme>& lexemes) {
        const std::string_view equivalent = equivalentOf(word.text, language_.family());
        std::string message = fmt::format("{} has no {}", language_.title(), word.text);
        if (!equivalent.empty()) message += fmt::format("; use {}", equivalent);
        const int column = static_cast<int>(word.start) + 1;

        const auto failure = firstErrorByRow_.find(line.row);
        if (failure != firstErrorByRow_.end()) {
            // It is the likely cause of the line's error, and says more than the machine's own message.
            Finding& error = findings_[failure->second];
            const std::size_t colon = line.text.find(':', word.start);
            const bool inSameStatement =
                error.column >= column &&
                (colon == std::string::npos || static_cast<std::size_t>(error.column) <= colon + 1);
            if (inSameStatement || error.column == 1) {
                error = {Severity::Error, line.row, column, fmt::format("{} ({})", message, error.message)};
                firstErrorByRow_.erase(failure);
                return;
            }
        }
        const auto lexeme = std::ranges::find(lexemes, word.start, &Lexeme::start);
        if (lexeme == lexemes.end()) return;
        if (lexeme->kind == Lexeme::Kind::Name) {
            findings_.push_back({Severity::Warning, line.row, column, message + " (here it is read as a variable)"});
        } else if (lexeme->kind == Lexeme::Kind::Keyword && lexeme->length < word.text.size()) {
            findings_.push_back({Severity::Warning, line.row, column,
                                 fmt::format("{} (here it is read as {} {})", message, lexeme->meaning,
                                             word.text.substr(lexeme->length))});
        }
    }

    const Language& language_;
    std::vector<Finding>& findings_;
    std::set<std::string> foreign_;
    std::set<std::string> ownNames_;
    std::map<int, std::size_t> firstErrorByRow_;
};

}  // namespace

std::vector<Finding> checkPortability(ByteView listing, const Language& language) {
    std::vector<Finding> unreadable;
    const std::vector<SourceLine> lines = readListing(listing, language, &unreadable);
    std::vector<Finding> findings = language.check(lines);
    const PortabilityCheck check(lines, language, findings);
    for (Finding& finding : findings) {
        const auto line = std::ranges::lower_bound(lines, finding.row, {}, &SourceLine::row);
        if (line != lines.end() && line->row == finding.row) finding.column += line->indent;
    }
    findings.insert(findings.end(), unreadable.begin(), unreadable.end());
    std::ranges::stable_sort(findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return findings;
}

}  // namespace polybasic
