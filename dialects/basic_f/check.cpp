#include "dialects/basic_f/check.hpp"

#include "core/base/text.hpp"
#include "dialects/basic/checker.hpp"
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

class CheckedListing final : public basic::CheckedProgram {
public:
    explicit CheckedListing(const TokenisedListing& listing)
        : listing_(listing),
          workspace_(basic::Ram(std::span<u8, basic::Ram::size>(memory_)), basic::Ram::size),
          program_(workspace_, false) {
        layOutMemory(workspace_);
        workspace_.loadProgram(listing.program());
    }

    [[nodiscard]] std::vector<basic::LineStart> listLines() const override { return program_.lineStarts(); }
    [[nodiscard]] Place firstStatementOf(const basic::LineStart& line) const override {
        return program_.placeAt(line.address);
    }

    void compile(basic::Builder& builder, const Place& place) override {
        Compiler compiler(builder, workspace_, false, place);
        failedLine_ = place.line;
        try {
            compiler.compile();
        } catch (const basic::Error&) {
            failedAddress_ = compiler.lastAddress();
            throw;
        }
        if (place.kind == WholeStatement) warnOfLeftovers(builder, compiler);
    }

    [[nodiscard]] Failure describeFailure(int errorCode) const override {
        std::string message = errorMessage(errorCode);
        const auto line = listing_.lines.find(low16(failedLine_));
        if (line == listing_.lines.end()) return {failedAddress_, message};
        const auto column = static_cast<std::size_t>(positionOf(failedLine_, failedAddress_).column - 1);
        for (const Lexeme& lexeme : line->second.tokens.lexemes) {
            if (errorCode == static_cast<int>(Error::NoSuchLine) && lexeme.start == column)
                return {failedAddress_, message + ": " + lexeme.meaning};
            if (errorCode != static_cast<int>(Error::Syntax)) continue;
            const std::optional<std::string> hint = wordBrokenBy(lexeme, line->second.source.text);
            if (hint && (lexeme.start == column || lexeme.start + lexeme.length == column))
                return {failedAddress_, message + ": " + *hint};
        }
        return {failedAddress_, message};
    }

    [[nodiscard]] Position positionOf(int line, u16 address) const override {
        const auto found = listing_.lines.find(low16(line));
        if (found == listing_.lines.end()) return {};
        const std::vector<std::size_t>& columns = found->second.tokens.columns;
        const std::size_t offset = address - program_.start() - findLine(program_.bytes(), found->first).offset;
        return {found->second.source.row, static_cast<int>(columns[std::min(offset, columns.size() - 1)]) + 1};
    }

private:
    /// The firmware ignores what follows a statement's last argument, which is seldom what was meant.
    static void warnOfLeftovers(basic::Builder& builder, const Compiler& compiler) {
        if (!compiler.atEnd())
            builder.warn(low16(compiler.tokens.peek().offset), "the rest of this statement is ignored");
    }

    const TokenisedListing& listing_;
    Bytes memory_ = Bytes(basic::Ram::size);
    Workspace workspace_;
    ProgramStore program_;
    int failedLine_ = 0;
    u16 failedAddress_ = 0;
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
            std::ranges::find(verbKeywords(), lexeme.meaning, &Keyword<Verb>::text) != verbKeywords().end();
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
        CheckedListing checked(listing);
        for (Finding& finding : basic::checkProgram(checked)) findings.push_back(std::move(finding));
    }
    for (const auto& [number, line] : listing.lines) warnOfHiddenKeywords(line, findings);
    std::ranges::stable_sort(findings, {},
                             [](const Finding& finding) { return std::pair(finding.row, finding.column); });
    return findings;
}

}  // namespace polybasic::basic_f
