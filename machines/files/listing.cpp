#include "machines/files/listing.hpp"

#include <algorithm>
#include <charconv>

#include "core/base/text.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

constexpr std::u32string_view blanks = U" \t\f\u00A0\u2002\u2003\u2007\u2009\u202F\u3000";
constexpr std::u32string_view invisibles = U"\u00AD\u200B\u2060";
constexpr std::u32string_view doubleQuotes = U"“”„‟″";
constexpr std::u32string_view apostrophes = U"‘’‚′";
constexpr std::u32string_view dashes = U"‐‑–—−";

bool isAmong(char32_t character, std::u32string_view set) { return set.find(character) != std::u32string_view::npos; }

std::optional<u8> codeFor(char32_t character, const Language* language) {
    if (language != nullptr) return language->encode(character);
    return character < 0x7F ? std::optional(low8(character)) : std::nullopt;
}

/// What a character stands for when the machine has no code of its own for it, or when it stands outside a string.
char32_t plainForm(char32_t character) {
    if (isAmong(character, apostrophes)) return U'\'';
    if (isAmong(character, dashes)) return U'-';
    return character == U'↑' ? U'^' : character;
}

std::string describe(char32_t character) {
    const std::string number = fmt::format("U+{:04X}", static_cast<u32>(character));
    const bool control = character < U' ' || (character >= 0x7F && character < 0xA0);
    return control ? number : fmt::format("'{}' ({})", toUtf8({&character, 1}), number);
}

/// Collections of listings have such lines between their programs.
bool isRule(std::u32string_view line) {
    constexpr std::size_t shortest = 8;
    return line.size() >= shortest && line.find_first_not_of(U'-') == std::u32string_view::npos;
}

SourceLine readNumberedLine(std::u32string_view line, const Language& language, int row) {
    std::string codes = encodeLine(line, &language, row);
    const std::size_t indent = std::min(codes.find_first_not_of(' '), codes.size());
    codes.erase(0, indent);
    const bool endsInsideString = std::ranges::count(codes, '"') % 2 != 0;
    if (!endsInsideString) codes.erase(codes.find_last_not_of(' ') + 1);
    if (!codes.empty() && !isDigit(codes.front())) throw ListingError(row, "this line has no line number");
    return {codes, row, static_cast<int>(indent)};
}

}  // namespace

std::string encodeLine(std::u32string_view line, const Language* language, int row) {
    const std::size_t lastPlainQuote = line.rfind(U'"');
    std::string codes;
    char32_t openingQuote = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        char32_t character = line[at];
        if (isAmong(character, invisibles)) continue;
        // Between plain quotes a curly one is text, and must not end the string.
        const bool quotedText = openingQuote == U'"' && lastPlainQuote > at;
        if (character == U'"' || (isAmong(character, doubleQuotes) && !quotedText)) {
            openingQuote = openingQuote == 0 ? character : 0;
            character = U'"';
        } else if (isAmong(character, blanks)) {
            character = U' ';
        } else if (openingQuote == 0 || isAmong(character, apostrophes) || !codeFor(character, language)) {
            character = plainForm(character);
        }
        const std::optional<u8> code = codeFor(character, language);
        if (!code) throw ListingError(row, fmt::format("the machine has no character {}", describe(character)));
        codes += static_cast<char>(*code);
    }
    return codes;
}

std::vector<SourceLine> readListing(ByteView file, const Language& language, std::vector<Finding>* findings) {
    std::vector<SourceLine> lines;
    int row = 0;
    for (const std::u32string& text : decodeLines(file)) {
        if (++row == 1 && text.starts_with(U"#!")) continue;
        if (!lines.empty() && isRule(text)) {
            if (findings != nullptr)
                findings->push_back(
                    {Finding::Severity::Warning, row, 1, "this rule ends the program; what follows it is not loaded"});
            break;
        }
        try {
            SourceLine line = readNumberedLine(text, language, row);
            if (!line.text.empty()) lines.push_back(std::move(line));
        } catch (const ListingError& error) {
            if (findings == nullptr) throw;
            findings->push_back({.row = row, .message = error.what()});
        }
    }
    return lines;
}

int lineNumberOf(const SourceLine& line) {
    int number = 0;
    std::from_chars(line.text.data(), line.text.data() + line.text.size(), number);
    return number;
}

Bytes tokeniseListing(ByteView file, const Language& language, const std::string& fileName,
                      std::vector<std::string>* warnings) {
    std::vector<Finding> findings;
    const std::vector<SourceLine> lines = readListing(file, language, &findings);
    for (const SourceLine& line : lines) {
        if (const auto warning = language.loadingWarning(line)) findings.push_back(*warning);
    }
    for (const Finding& finding : findings) {
        if (finding.severity == Finding::Severity::Error) refuse("{}:{}: {}", fileName, finding.row, finding.message);
        if (warnings != nullptr)
            warnings->push_back(fmt::format("{}:{}: warning: {}", fileName, finding.row, finding.message));
    }
    if (lines.empty() && warnings != nullptr) warnings->push_back(fileName + ": warning: it holds no program lines");
    try {
        return language.tokenise(lines);
    } catch (const ListingError& error) {
        refuse("{}:{}: {}", fileName, error.row, error.what());
    }
}

std::string listingOf(ByteView program, const Language& language) {
    std::string text;
    for (const ListedLine& line : language.list(program)) {
        text += language.toText(line.text.substr(std::min(line.text.find_first_not_of(' '), line.text.size()))) + "\n";
    }
    return text;
}

std::optional<std::string> listingLossWarning(ByteView program, const Language& language, const std::string& fileName) {
    const std::string listing = listingOf(program, language);
    try {
        const Bytes again = tokeniseListing(asBytes(listing), language, fileName);
        if (again.size() + 2 >= program.size() && listingOf(again, language) == listing) return std::nullopt;
        return fmt::format(
            "warning: the program holds bytes that a listing cannot show, so {} does not give all of it back",
            fileName);
    } catch (const InputError& error) {
        return fmt::format("warning: the listing could not be typed in again: {}", error.what());
    }
}

}  // namespace polybasic
