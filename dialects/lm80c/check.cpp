#include "dialects/lm80c/check.hpp"

#include <map>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/check/checked_listing.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

class CheckedListing final : public basic::CheckedListing {
public:
    /// Throws a ListingError.
    CheckedListing(std::span<const SourceLine> lines, const Language& language, const Version& version)
        : basic::CheckedListing(lines, language),
          keywords_(version),
          quirks_(quirkTable(version), false),
          workspace_(ram, version) {
        workspace_.setWord(Field::ProgramStartWord, programStart(version));
        workspace_.setWord(Field::StringSpaceWord, version.memoryTop);
        workspace_.loadProgram(buildProgram(lines, version));
        for (const SourceLine& line : lines) {
            TokenisedLine tokenised = tokeniseSource(line, keywords_);
            origins_[tokenised.number.value_or(0)] = {line.row, 0, std::move(tokenised.columns)};
        }
        for (const basic::LineStart& line : listLines()) origins_[line.number].address = firstStatementOf(line).address;
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override {
        return linesOf(workspace_.program(), programStart(workspace_.version));
    }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return lm80c::firstStatementOf(line);
    }
    [[nodiscard]] std::unique_ptr<basic::StatementCompiler> makeCompiler(basic::Builder& builder,
                                                                         const Place& place) const override {
        return std::make_unique<Compiler>(builder, place, workspace_, keywords_, quirks_, false);
    }
    [[nodiscard]] std::string describeError(int errorCode, int /*line*/, u16 /*address*/) const override {
        return messageOf(errorCode, workspace_.version);
    }
    [[nodiscard]] std::optional<Origin> originOf(int line) const override {
        const auto found = origins_.find(line);
        return found != origins_.end() ? std::optional(found->second) : std::nullopt;
    }

private:
    Keywords keywords_;
    Quirks quirks_;
    Workspace workspace_;
    std::map<int, Origin> origins_;
};

void warnOfCollidingNames(std::span<const SourceLine> lines, const Keywords& keywords, std::vector<Finding>& findings) {
    std::map<std::string, std::vector<std::string>> spellings;
    for (const SourceLine& line : lines) {
        const std::vector<Lexeme> lexemes = scanLine(line.text, keywords);
        for (std::size_t index = 0; index < lexemes.size(); ++index) {
            const Lexeme& name = lexemes[index];
            const bool namesFunction = index > 0 && lexemes[index - 1].meaning == "FN";
            if (name.kind != Lexeme::Kind::Name || namesFunction) continue;
            const bool isArray = index + 1 < lexemes.size() && lexemes[index + 1].meaning == "(";
            const std::string written = upperCased(line.text.substr(name.start, name.length));
            std::vector<std::string>& known = spellings[name.meaning + (isArray ? "(" : "")];
            if (std::ranges::find(known, written) != known.end()) continue;
            known.push_back(written);
            if (known.size() == 1) continue;
            findings.push_back(
                {Finding::Severity::Warning, line.row, static_cast<int>(name.start) + 1,
                 fmt::format("{} and {} are the same variable: only two letters count", written, known.front())});
        }
    }
}

/// Keywords are found even inside names. Where a line leaves blanks between its words, a run of letters is meant as
/// one.
void warnOfHiddenKeywords(const SourceLine& line, const Keywords& keywords, bool fails,
                          std::vector<Finding>& findings) {
    const std::vector<Lexeme> lexemes = scanLine(line.text, keywords);
    const auto isWord = [](const Lexeme& lexeme) {
        return lexeme.kind == Lexeme::Kind::Name || lexeme.kind == Lexeme::Kind::Keyword;
    };
    const auto touchesNext = [&](std::size_t index) {
        const std::size_t end = lexemes[index].start + lexemes[index].length;
        return index + 1 < lexemes.size() && isWord(lexemes[index]) && isWord(lexemes[index + 1]) &&
               lexemes[index + 1].start == end && isLetter(line.text[end - 1]) && lexemes[index].meaning != "FN";
    };
    for (std::size_t first = 0, last = 0; first < lexemes.size(); first = ++last) {
        while (touchesNext(last)) ++last;
        const auto run = std::span(lexemes).subspan(first, last - first + 1);
        const auto keyword = std::ranges::find(run, Lexeme::Kind::Keyword, &Lexeme::kind);
        if (first == last || keyword == run.end()) continue;
        const bool followsBlank = first > 1 && line.text[run.front().start - 1] == ' ';
        const bool readsAsOneName = followsBlank && run.front().kind == Lexeme::Kind::Name;
        if (!fails && !readsAsOneName) continue;
        const std::string written =
            line.text.substr(run.front().start, run.back().start + run.back().length - run.front().start);
        findings.push_back({Finding::Severity::Warning, line.row, static_cast<int>(run.front().start) + 1,
                            fmt::format("{} is not read as one name: it hides the keyword {}", upperCased(written),
                                        keyword->meaning)});
    }
}

}  // namespace

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const Language& language, const Version& version) {
    const Keywords keywords(version);
    std::vector<Finding> findings;
    std::vector<SourceLine> usable;
    for (const SourceLine& line : lines) {
        if (!basic::loads([&] { tokeniseSource(line, keywords); }, findings)) continue;
        usable.push_back(line);
        if (const auto warning = lengthWarning(line)) findings.push_back(*warning);
    }
    basic::loads([&] { basic::checkProgram(CheckedListing(usable, language, version), findings); }, findings);
    std::set<int> failingRows;
    for (const Finding& finding : findings) {
        if (finding.severity == Finding::Severity::Error) failingRows.insert(finding.row);
    }
    for (const SourceLine& line : usable)
        warnOfHiddenKeywords(line, keywords, failingRows.contains(line.row), findings);
    warnOfCollidingNames(usable, keywords, findings);
    return findings;
}

}  // namespace polybasic::lm80c
