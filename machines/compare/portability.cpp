#include "machines/compare/portability.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/tree.hpp"
#include "machines/catalogue.hpp"
#include "machines/compare/vocabulary.hpp"
#include "machines/files/listing.hpp"
#include "machines/session/scripted_host.hpp"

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
    PortabilityCheck(std::span<const SourceLine> lines, const Language& language, const Language* origin,
                     std::vector<Finding>& findings)
        : language_(language), origin_(origin), findings_(findings) {
        for (const auto& other : catalogue().languages) {
            for (const std::string_view keyword : other->keywords()) foreign_.emplace(keyword);
        }
        for (const std::string_view keyword : language.keywords()) foreign_.erase(std::string(keyword));
        for (std::size_t index = 0; index < findings.size(); ++index) {
            if (findings[index].severity == Severity::Error) errorsByRow_.emplace(findings[index].row, index);
        }
        for (const SourceLine& line : lines) noteOwnNames(syntax::parseLine(line, language));
        for (const SourceLine& line : lines) checkLine(line);
    }

private:
    /// A word that the program gives a value, or dimensions, is its own name, whatever it means elsewhere.
    void noteOwnNames(const syntax::Line& line) {
        using enum syntax::Node::Kind;
        line.walk([&](const syntax::Node& statement) {
            const std::string& verb = statement.text;
            const bool assigns = verb == "LET" || verb == "FOR" || verb == "DIM" || verb == "READ" || verb == "INPUT";
            if (statement.kind != Statement || statement.broken || !assigns) return;
            for (const syntax::Node& item : statement.children) {
                if (item.is(Word, "=")) break;
                if (item.kind == Variable || item.kind == Element) ownNames_.insert(upperCased(line.textOf(item)));
            }
        });
    }

    /// Where the program's origin is not known, a note may be beside the point, so it is given only once.
    void note(int row, int column, const std::string& message) {
        if (noted_.emplace(origin_ != nullptr ? row : 0, message).second)
            findings_.push_back({Severity::Warning, row, column, message});
    }

    void checkLine(const SourceLine& line) {
        const std::vector<Lexeme> lexemes = language_.scan(line.text);
        for (const Lexeme& lexeme : lexemes) {
            if (lexeme.kind != Lexeme::Kind::Keyword) continue;
            const std::string contrast = origin_ != nullptr
                                             ? contrastOf(lexeme.meaning, language_.family(), origin_->family())
                                             : contrastOf(lexeme.meaning, language_.family());
            if (!contrast.empty()) note(line.row, static_cast<int>(lexeme.start) + 1, contrast);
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

        const auto [first, last] = errorsByRow_.equal_range(line.row);
        for (auto failure = first; failure != last; ++failure) {
            // It is the likely cause of its statement's error, and says more than the machine's own message.
            Finding& error = findings_[failure->second];
            const std::size_t colon = line.text.find(':', word.start);
            const bool inSameStatement =
                error.column >= column &&
                (colon == std::string::npos || static_cast<std::size_t>(error.column) <= colon + 1);
            if (inSameStatement || error.column == 1) {
                error = {Severity::Error, line.row, column, fmt::format("{} ({})", message, error.message)};
                errorsByRow_.erase(failure);
                return;
            }
        }
        if (origin_ != nullptr && std::ranges::count(origin_->keywords(), word.text) == 0) return;
        const auto lexeme = std::ranges::find(lexemes, word.start, &Lexeme::start);
        if (lexeme == lexemes.end()) return;
        if (lexeme->kind == Lexeme::Kind::Name) {
            note(line.row, column, message + " (here it is read as a variable)");
        } else if (lexeme->kind == Lexeme::Kind::Keyword && lexeme->length < word.text.size()) {
            note(line.row, column,
                 fmt::format("{} (here it is read as {} {})", message, lexeme->meaning,
                             word.text.substr(lexeme->length)));
        }
    }

    const Language& language_;
    const Language* origin_;
    std::vector<Finding>& findings_;
    std::set<std::pair<int, std::string>> noted_;
    std::set<std::string> foreign_;
    std::set<std::string> ownNames_;
    std::multimap<int, std::size_t> errorsByRow_;
};

std::vector<Finding> checkLines(ByteView listing, const Language& language, const Profile* machine,
                                const Language* origin) {
    std::vector<Finding> unreadable;
    const std::vector<SourceLine> lines = readListing(listing, language, &unreadable);
    std::vector<Finding> findings = language.check(lines);
    const PortabilityCheck check(lines, language, origin, findings);
    if (machine != nullptr && !lines.empty()) {
        if (auto complaint = complaintAboutSize(lines, *machine))
            findings.push_back({.row = lines.back().row, .message = std::move(*complaint)});
    }
    for (Finding& finding : findings) {
        const auto line = std::ranges::lower_bound(lines, finding.row, {}, &SourceLine::row);
        if (line != lines.end() && line->row == finding.row) finding.column = line->columnInRow(finding.column);
    }
    findings.insert(findings.end(), unreadable.begin(), unreadable.end());
    std::ranges::stable_sort(findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return findings;
}

}  // namespace

std::vector<Finding> checkPortability(ByteView listing, const Language& language) {
    const std::vector<Profile>& shipped = Profile::shipped();
    const auto profile = std::ranges::find(shipped, &language, &Profile::language);
    return checkLines(listing, language, profile != shipped.end() ? &*profile : nullptr, nullptr);
}

std::vector<Finding> checkPortability(ByteView listing, const Profile& machine, const Language* origin) {
    return checkLines(listing, machine.needLanguage(), &machine, origin);
}

std::optional<std::string> complaintAboutSize(std::span<const SourceLine> lines, const Profile& profile) {
    constexpr double longestStart = 10;
    Machine machine(profile);
    ScriptedHost host;
    Session(machine, host, {.timeLimit = longestStart}).converse();
    try {
        machine.engine().loadProgram(profile.needLanguage().tokenise(lines));
    } catch (const ListingError&) {
        // The fault of one line is no matter of size.
    } catch (const InputError& error) {
        return error.what();
    }
    return std::nullopt;
}

}  // namespace polybasic
