#include "dialects/locomotive/check.hpp"

#include <map>

#include "core/base/text.hpp"
#include "dialects/basic/checker.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

class LocomotiveListing final : public basic::CheckedProgram {
public:
    /// Throws a ListingError.
    LocomotiveListing(std::span<const SourceLine> lines, const LocomotiveBasic& language)
        : version_(language.version()) {
        const Bytes program = language.tokenise(lines);
        if (programStart + program.size() > systemVariablesOf(version_).listHeads) {
            throw ListingError(lines.back().row, "Memory full: the program does not fit the memory");
        }
        ram_.write(programStart, program);
        for (const SourceLine& line : lines) sources_[tokeniseLine(line.text, version_).number.value_or(0)] = &line;
        for (const basic::LineStart& line : listLines()) starts_[line.number] = firstStatementOf(line).address;
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return lineStartsIn(ram_); }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return locomotive::firstStatementOf(line);
    }

    void compile(basic::Builder& builder, const Place& place) override {
        Compiler compiler(builder, {ram_, version_, Quirks(version_, true)}, place);
        try {
            compiler.compile();
        } catch (const basic::Error&) {
            failedAt_ = compiler.text.position();
            throw;
        }
    }
    [[nodiscard]] Failure describeFailure(int errorCode) const override {
        return {failedAt_, std::string(messageOf(errorCode, version_))};
    }

    [[nodiscard]] Position positionOf(int line, u16 address) const override {
        if (!sources_.contains(line) || !starts_.contains(line)) return {};
        const SourceLine& source = *sources_.at(line);
        // The first lexeme before which at least so many bytes have been stored.
        const std::size_t offset = low16(address - starts_.at(line));
        for (const Lexeme& lexeme : tokeniseLine(source.text, version_).lexemes) {
            const TokenisedLine before = tokeniseLine(source.text.substr(0, lexeme.start), version_);
            if (before.number && before.tokens.size() >= offset)
                return {source.row, static_cast<int>(lexeme.start) + 1};
        }
        return {source.row, static_cast<int>(source.text.size()) + 1};
    }

private:
    Version version_;
    Bytes memory_ = Bytes(basic::Ram::size);
    basic::Ram ram_{std::span(memory_).first<basic::Ram::size>()};
    std::map<int, const SourceLine*> sources_;
    std::map<int, u16> starts_;
    u16 failedAt_ = 0;
};

/// `PRINT1` and `GOTO10` are names, where other BASICs see a keyword.
void warnOfHiddenKeywords(const SourceLine& line, const LocomotiveBasic& language, std::vector<Finding>& findings) {
    const std::vector<Lexeme> lexemes = language.scan(line.text);
    for (std::size_t index = 1; index < lexemes.size(); ++index) {
        const Lexeme& name = lexemes[index];
        const std::string& before = lexemes[index - 1].meaning;
        const bool beginsStatement = index == 1 || before == ":" || before == "THEN" || before == "ELSE";
        const bool assigned =
            index + 1 < lexemes.size() && (lexemes[index + 1].meaning == "(" || lexemes[index + 1].meaning == "[" ||
                                           (lexemes[index + 1].meaning == "=" && !name.meaning.starts_with("FOR") &&
                                            !name.meaning.starts_with("IF")));
        if (name.kind != Lexeme::Kind::Name || !beginsStatement || assigned) continue;
        std::string_view hidden;
        for (const std::string_view keyword : language.keywords()) {
            if (name.meaning.starts_with(keyword) && keyword.size() > hidden.size()) hidden = keyword;
        }
        const bool assignsOnly = index + 1 < lexemes.size() && lexemes[index + 1].meaning == "=" &&
                                 std::ranges::none_of(lexemes, [](const Lexeme& other) {
                                     return other.meaning == "TO" || other.meaning == "THEN";
                                 });
        if (hidden.empty() || assignsOnly) continue;
        findings.push_back({Finding::Severity::Warning, line.row, static_cast<int>(name.start) + 1,
                            fmt::format("{} is a name: {} needs a blank after it", name.meaning, hidden)});
    }
}

}  // namespace

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const LocomotiveBasic& language) {
    std::vector<Finding> findings;
    std::vector<SourceLine> usable;
    for (const SourceLine& line : lines) {
        try {
            static_cast<void>(language.tokenise({&line, 1}));
            usable.push_back(line);
            warnOfHiddenKeywords(line, language, findings);
        } catch (const ListingError& error) {
            findings.push_back({.row = error.row, .message = error.what()});
        }
    }
    try {
        LocomotiveListing program(usable, language);
        for (Finding& finding : basic::checkProgram(program)) findings.push_back(std::move(finding));
    } catch (const ListingError& error) {
        findings.push_back({.row = error.row, .message = error.what()});
    }
    return findings;
}

}  // namespace polybasic::locomotive
