// Turns the characters of a row into the machine's codes.
#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/characters.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/listing_rows.hpp"

namespace polybasic {
namespace {

std::optional<u8> codeFor(char32_t character, const Language* language) {
    if (character >= firstOwnCode && character <= firstOwnCode + 0xFF) return low8(character);
    if (language != nullptr) return language->encode(character);
    return character < 0x7F ? std::optional(low8(character)) : std::nullopt;
}

/// What a character stands for when the machine has no code of its own for it, or when it stands outside a string.
char32_t plainForm(char32_t character) {
    if (isCurlyApostrophe(character)) return U'\'';
    if (isDash(character)) return U'-';
    return character == U'↑' ? U'^' : character;
}

std::string describe(char32_t character) {
    const std::string number = fmt::format("U+{:04X}", static_cast<u32>(character));
    const bool control = character < U' ' || (character >= 0x7F && character < 0xA0);
    return control ? number : fmt::format("'{}' ({})", toUtf8({&character, 1}), number);
}

/// Among statements only the signs that a typesetter puts for an operator can be guessed.
std::optional<std::string> substituteFor(char32_t character, const LiteralText& literal) {
    if (literal.inRemark()) return nearestAscii(character).value_or("?");
    if (literal.inAny() || std::u32string_view(U"≤≥≠÷").find(character) != std::u32string_view::npos)
        return nearestAscii(character);
    return character == U'×' ? std::optional<std::string>("*") : std::nullopt;
}

/// Without `findings`, nothing is substituted.
std::string encodeCharacters(std::u32string_view text, const Language* language, int row,
                             std::vector<Finding>* findings) {
    const std::u32string line = withComposedAccents(text);
    const std::size_t lastPlainQuote = line.rfind(U'"');
    std::string codes;
    std::u32string substituted;
    LiteralText literal;
    char32_t openingQuote = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        char32_t character = line[at];
        if (isInvisible(character)) continue;
        // Between plain quotes a curly one is text, and must not end the string.
        const bool quotedText = openingQuote == U'"' && lastPlainQuote > at;
        if (character == U'"' || (isCurlyQuote(character) && !quotedText)) {
            openingQuote = openingQuote == 0 ? character : 0;
            character = U'"';
        } else if (isBlankCharacter(character)) {
            character = U' ';
        } else if (openingQuote == 0 || isCurlyApostrophe(character) || !codeFor(character, language)) {
            character = plainForm(character);
        }
        literal.pass(character);
        const std::optional<u8> code = codeFor(character, language);
        const bool mayGuess = findings != nullptr && character >= 0x80 && (!code || !literal.inAny());
        if (const auto substitute = mayGuess ? substituteFor(character, literal) : std::nullopt) {
            codes += *substitute;
            constexpr std::size_t mostWarningsInARow = 8;
            if (substituted.find(character) != std::u32string::npos || substituted.size() == mostWarningsInARow)
                continue;
            substituted += character;
            findings->push_back({Finding::Severity::Warning, row, static_cast<int>(at) + 1,
                                 fmt::format("the machine has no {} {}, so '{}' stands for it",
                                             code ? "operator" : "character", describe(character), *substitute)});
        } else if (code) {
            codes += static_cast<char>(*code);
        } else {
            throw ListingError(row, fmt::format("the machine has no character {}", describe(character)));
        }
    }
    if (findings != nullptr && line.size() != text.size())
        noteGuess(*findings, row, "letters and the separate accents after them are taken as one character each");
    return codes;
}

/// For a dialect that knows its keywords only in capitals. Returns whether it has changed the line.
bool capitaliseKeywords(std::string& codes, const Language& language) {
    if (std::ranges::none_of(codes, isLower)) return false;
    const auto isKeyword = [](const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::Keyword; };
    if (std::ranges::any_of(language.scan("1 print"), isKeyword)) return false;

    std::string capitals = upperCased(codes);
    bool anyKeyword = false;
    for (const Lexeme& lexeme : language.scan(capitals)) {
        const std::string written = codes.substr(lexeme.start, lexeme.length);
        anyKeyword = anyKeyword || (isKeyword(lexeme) && written != upperCased(written));
        // A binary number starts with a small letter.
        const bool startsNumber = lexeme.kind == Lexeme::Kind::Name &&
                                  language.scan(codes.substr(lexeme.start, 2)).size() == 1 &&
                                  isDigit(codes[lexeme.start + 1]);
        if (lexeme.kind == Lexeme::Kind::String || lexeme.kind == Lexeme::Kind::Comment || startsNumber)
            capitals.replace(lexeme.start, written.size(), written);
    }
    if (anyKeyword) codes = capitals;
    return anyKeyword;
}

}  // namespace

std::string encodeLine(std::u32string_view line, const Language* language, int row) {
    return encodeCharacters(line, language, row, nullptr);
}

SourceLine encodeRow(const TextRow& row, const Language& language, std::vector<Finding>& findings) {
    std::string codes = encodeCharacters(row.text, &language, row.row, &findings);
    const std::size_t indent = std::min(codes.find_first_not_of(' '), codes.size());
    codes.erase(0, indent);
    const bool endsInsideString = std::ranges::count(codes, '"') % 2 != 0;
    if (!endsInsideString) codes.erase(codes.find_last_not_of(' ') + 1);
    if (capitaliseKeywords(codes, language))
        noteGuess(findings, row.row,
                  "this BASIC knows only capitals, so the line's keywords and names are put in them");
    return {codes, row.row, static_cast<int>(indent)};
}

}  // namespace polybasic
