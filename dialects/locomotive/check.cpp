#include "dialects/locomotive/check.hpp"

#include <map>

#include "core/base/text.hpp"
#include "dialects/basic/check/checked_listing.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/letter_types.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

/// For each stored byte of a line, where the first lexeme begins that has at least so many bytes before it.
std::vector<std::size_t> columnsOf(const std::string& text, Version version) {
    std::vector<std::size_t> columns;
    for (const Lexeme& lexeme : tokeniseLine(text, version).lexemes) {
        const TokenisedLine before = tokeniseLine(text.substr(0, lexeme.start), version);
        if (before.number && before.tokens.size() >= columns.size())
            columns.resize(before.tokens.size() + 1, lexeme.start);
    }
    columns.push_back(text.size());
    return columns;
}

class CheckedListing final : public basic::CheckedListing {
public:
    /// Throws a ListingError.
    CheckedListing(std::span<const SourceLine> lines, const LocomotiveBasic& language)
        : basic::CheckedListing(lines, language), version_(language.version()), quirks_(quirkTable(version_), false) {
        const Bytes program = language.tokenise(lines);
        if (programStart + program.size() > systemVariablesOf(version_).listHeads) {
            throw ListingError(lines.back().row, "Memory full: the program does not fit the memory");
        }
        ram.write(programStart, program);
        for (const SourceLine& line : lines) sources_[tokeniseLine(line.text, version_).number.value_or(0)] = &line;
        for (const basic::LineStart& line : listLines()) starts_[line.number] = firstStatementOf(line).address;
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return lineStartsIn(ram); }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return locomotive::firstStatementOf(line);
    }
    [[nodiscard]] std::unique_ptr<basic::StatementCompiler> makeCompiler(basic::Builder& builder,
                                                                         const Place& place) const override {
        chooseLetterTypes(builder.code, place);
        return std::make_unique<Compiler>(builder, place, CompileContext{ram, version_, quirks_});
    }
    [[nodiscard]] Place statementAt(int line, std::size_t column) const override {
        const std::string& text = sources_.at(line)->text;
        return {low16(starts_.at(line) + tokeniseLine(text.substr(0, column), version_).tokens.size()), line};
    }
    [[nodiscard]] std::string describeError(int errorCode, int /*line*/, u16 /*address*/) const override {
        return std::string(messageOf(errorCode, version_));
    }
    [[nodiscard]] std::optional<Origin> originOf(int line) const override {
        if (!sources_.contains(line) || !starts_.contains(line)) return std::nullopt;
        const SourceLine& source = *sources_.at(line);
        const auto [known, isNew] = columns_.try_emplace(line);
        if (isNew) known->second = columnsOf(source.text, version_);
        return Origin{source.row, starts_.at(line), known->second};
    }

private:
    /// A statement is faulted only if it fails whichever types are in force.
    void chooseLetterTypes(basic::CodeCache& code, const Place& place) const {
        const auto use = [&](const LetterTypes::Table& table) {
            std::ranges::transform(table, &ram[systemVariablesOf(version_).letterTypes], sizeOf);
        };
        if (letterTypes_.empty()) return;
        const std::vector<LetterTypes::Table> tables =
            letterTypes_.tablesAt(place.line, positionOf(place.line, place.address).column - 1);
        for (const LetterTypes::Table& table : tables) {
            use(table);
            basic::CompileNotes notes;
            basic::Builder trial(code, &notes);
            basic::Statement unused;
            if (!trial.build(unused, [&] { Compiler(trial, place, {ram, version_, quirks_}).compile(); })) return;
        }
        use(tables.front());
    }

    LetterTypes letterTypes_{tree};
    Version version_;
    Quirks quirks_;
    std::map<int, const SourceLine*> sources_;
    std::map<int, u16> starts_;
    mutable std::map<int, std::vector<std::size_t>> columns_;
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
        if (!basic::loads([&] { static_cast<void>(language.tokenise({&line, 1})); }, findings)) continue;
        usable.push_back(line);
        warnOfHiddenKeywords(line, language, findings);
    }
    basic::loads([&] { basic::checkProgram(CheckedListing(usable, language), findings); }, findings);
    return findings;
}

}  // namespace polybasic::locomotive
