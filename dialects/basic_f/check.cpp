#include "dialects/basic_f/check.hpp"

#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/check/checked_listing.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"
#include "dialects/basic_f/text/listing.hpp"

namespace polybasic::basic_f {
namespace {

/// The word that was typed, if a keyword was taken from the front of it.
std::optional<std::string> wordBrokenBy(const Lexeme& keyword, std::string_view text) {
    std::size_t end = keyword.start;
    while (end < text.size() && isLetter(text[end])) ++end;
    const bool beginsWord = keyword.start == 0 || !isLetter(text[keyword.start - 1]);
    if (keyword.kind != Lexeme::Kind::Keyword || !beginsWord || end <= keyword.start + keyword.length)
        return std::nullopt;
    return fmt::format("{} begins with the keyword {}, so it is not read as a name",
                       upperCased(text.substr(keyword.start, end - keyword.start)), keyword.meaning);
}

class CheckedListing final : public basic::CheckedListing {
public:
    CheckedListing(std::span<const SourceLine> lines, const Language& language, const TokenisedListing& listing)
        : basic::CheckedListing(lines, language), listing_(listing) {
        layOutMemory(workspace_);
        workspace_.loadProgram(listing.program());
        for (const syntax::Line& line : tree) {
            line.walk([&](const syntax::Node& node) {
                runsText_ = runsText_ || node.is(syntax::Node::Kind::Statement, "EXE");
                if (!node.is(syntax::Node::Kind::Statement, "DIM")) return;
                for (const syntax::Node& array : node.children) dimensioned_.insert(array.text);
            });
        }
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return program_.lineStarts(); }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return program_.placeAt(line.address);
    }
    [[nodiscard]] std::unique_ptr<basic::StatementCompiler> makeCompiler(basic::Builder& builder,
                                                                         const Place& place) const override {
        if (place.kind == WholeStatement && !runsText_) noteMissingDims(builder, place);
        return std::make_unique<Compiler>(builder, place, workspace_, quirks_);
    }

    [[nodiscard]] std::string describeError(int errorCode, int number, u16 address) const override {
        std::string message = errorMessage(errorCode);
        const auto line = listing_.lines.find(low16(number));
        if (line == listing_.lines.end()) return message;
        const auto column = static_cast<std::size_t>(positionOf(number, address).column - 1);
        for (const Lexeme& lexeme : line->second.tokens.lexemes) {
            if (errorCode == static_cast<int>(Error::NoSuchLine) && lexeme.start == column)
                return message + ": " + lexeme.meaning;
            if (errorCode != static_cast<int>(Error::Syntax)) continue;
            const std::optional<std::string> hint = wordBrokenBy(lexeme, line->second.source.text);
            if (hint && (lexeme.start == column || lexeme.start + lexeme.length == column))
                return message + ": " + *hint;
        }
        return message;
    }

    [[nodiscard]] std::optional<Origin> originOf(int line) const override {
        const auto found = listing_.lines.find(low16(line));
        if (found == listing_.lines.end()) return std::nullopt;
        return Origin{found->second.source.row,
                      low16(program_.start() + findLine(program_.bytes(), found->first).offset),
                      found->second.tokens.columns};
    }

private:
    void noteMissingDims(basic::Builder& builder, const Place& place) const {
        OperandReader operands = program_.statementAt(place.address).value_or(StoredStatement()).operands();
        while (!endsStatement(operands.peek().token)) {
            const Operand name = operands.take();
            if (!isName(name.token) || operands.peek().token != Token::Open) continue;
            std::string written(name.text);
            if (typeOfName(name.token) != ValueType::Real) written += suffixOf(typeOfName(name.token));
            if (dimensioned_.contains(written)) continue;
            builder.noteError(
                low16(name.offset),
                fmt::format("{}: no DIM makes {}", errorMessage(static_cast<int>(Error::NotDimensioned)), written));
        }
    }

    const TokenisedListing& listing_;
    std::set<std::string> dimensioned_;
    /// Then a DIM may be in a string.
    bool runsText_ = false;
    Quirks quirks_{quirkTable(), false};
    Workspace workspace_{ram, basic::Ram::size};
    ProgramStore program_{workspace_, quirks_};
};

/// `LETTER=1` and `REMAINDER=1` give no error at all.
void warnOfHiddenKeywords(const TokenisedListing::Line& line, std::vector<Finding>& findings) {
    const std::string& text = line.source.text;
    for (const Lexeme& lexeme : line.tokens.lexemes) {
        const std::optional<std::string> hint = wordBrokenBy(lexeme, text);
        const std::size_t after =
            text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%$# ", lexeme.start);
        const bool takesEquals = lexeme.meaning == "FOR" || lexeme.meaning == "IF" || lexeme.meaning == "UNTIL";
        const bool isVerb =
            std::ranges::find(verbKeywords(), lexeme.meaning, &Keyword::spelling) != verbKeywords().end();
        if (!hint || !isVerb || takesEquals || after == std::string::npos || text[after] != '=') continue;
        findings.push_back({Finding::Severity::Warning, line.source.row, static_cast<int>(lexeme.start) + 1, *hint});
    }
}

}  // namespace

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const Language& language) {
    const TokenisedListing listing(lines);
    std::vector<Finding> findings = listing.findings;
    const std::size_t size = listing.program().size();
    if (size < basic::Ram::size - WorkArea::smallestSize - at::program - programEndSize) {
        basic::checkProgram(CheckedListing(lines, language, listing), findings);
    } else {
        findings.push_back({.row = lines.back().row,
                            .message = fmt::format("the program takes {} bytes, more than any M5 has room for", size)});
    }
    for (const auto& [number, line] : listing.lines) warnOfHiddenKeywords(line, findings);
    std::ranges::stable_sort(findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return findings;
}

}  // namespace polybasic::basic_f
