#include "dialects/basic_f/check.hpp"

#include "core/base/text.hpp"
#include "dialects/basic/check/checked_listing.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"
#include "dialects/basic_f/text/listing.hpp"

namespace polybasic::basic_f {
namespace {

/// The end of RAM with the cartridge's 4 KiB.
constexpr u32 usualRamEnd = 0x9000;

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
    explicit CheckedListing(const TokenisedListing& listing) : listing_(listing) {
        layOutMemory(workspace_);
        workspace_.loadProgram(listing.program());
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return program_.lineStarts(); }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return program_.placeAt(line.address);
    }
    [[nodiscard]] std::unique_ptr<basic::StatementCompiler> makeCompiler(basic::Builder& builder,
                                                                         const Place& place) const override {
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
    const TokenisedListing& listing_;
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

std::vector<Finding> checkListing(std::span<const SourceLine> lines) {
    const TokenisedListing listing(lines);
    std::vector<Finding> findings = listing.findings;
    const std::size_t size = listing.program().size();
    const std::size_t room = usualRamEnd - WorkArea::smallestSize - at::program - programEndSize;
    if (size > room) {
        findings.push_back({Finding::Severity::Error, listing.lines.rbegin()->second.source.row, 1,
                            fmt::format("the program takes {} bytes, and the machine has room for {}", size, room)});
    }
    if (size < basic::Ram::size - WorkArea::smallestSize - at::program - programEndSize) {
        basic::checkProgram(CheckedListing(listing), findings);
    }
    for (const auto& [number, line] : listing.lines) warnOfHiddenKeywords(line, findings);
    std::ranges::stable_sort(findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return findings;
}

}  // namespace polybasic::basic_f
