#include "machines/files/listing_rows.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/characters.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/files/rich_text.hpp"

namespace polybasic {
namespace {

/// Whether a Windows editor is likely to have put this character here.
bool suitsWesternText(std::u32string_view line, std::size_t at, const Language& language) {
    const char32_t character = line[at];
    const auto isNear = [&](std::size_t reach, bool (*test)(int)) {
        const std::size_t from = at - std::min(at, reach);
        return std::ranges::any_of(line.substr(from, at - from + reach + 1),
                                   [&](char32_t other) { return test(static_cast<int>(other)); });
    };
    if (language.encode(character) || isCurlyApostrophe(character) || isDash(character)) return true;
    if (isAccentedLetter(character)) return isNear(1, isLetter) || (character >= U'à' && isNear(2, isLower));
    return nearestAscii(character) && (isNear(2, isLetter) || isNear(2, isDigit));
}

/// A file that is not UTF-8 is in Windows-1252 or in the machine's own codes, and does not say which.
void chooseCodePage(std::vector<TextRow>& rows, ByteView file, const Language& language,
                    std::vector<Finding>& findings) {
    int firstRow = 0;
    // Machines mark the end of a text or pad it, and Windows editors do neither.
    bool ownCodes = file.back() == 0x1A || file.back() == 0 || asText(file).find("\n\x1A") != std::string_view::npos;
    for (const auto& [text, row] : rows) {
        LiteralText literal;
        for (std::size_t at = 0; at < text.size(); ++at) {
            const char32_t character = text[at];
            if (character >= 0x80) {
                const bool typography = isCurlyQuote(character) || isBlankCharacter(character) || isDash(character);
                if (typography && !literal.inAny()) return;
                if (firstRow == 0) firstRow = row;
                ownCodes = ownCodes || (literal.inAny() && !suitsWesternText(text, at, language));
            } else {
                literal.pass(character);
            }
        }
    }
    if (firstRow == 0) return;
    noteGuess(findings, firstRow,
              ownCodes ? "the file is not UTF-8, so its codes above 127 are taken as the machine's own"
                       : "the file is not UTF-8, so it is read as Windows-1252");
    if (!ownCodes) return;
    const std::vector<std::u32string> raw = decodeLines(file, firstOwnCode);
    for (TextRow& row : rows) row.text = raw[row.row - 1];
}

/// Tools that know nothing of the machine write its codes as the Unicode characters of the same number. No text has
/// those from 80 to 9F.
void takeLatinAsOwnCodes(std::vector<TextRow>& rows, std::vector<Finding>& findings) {
    const auto first = std::ranges::find_if(rows, [](const TextRow& row) {
        return std::ranges::any_of(row.text, [](char32_t character) { return character >= 0x80 && character < 0xA0; });
    });
    if (first == rows.end()) return;
    noteGuess(findings, first->row, "the file's characters from U+0080 to U+00FF are taken as the machine's own codes");
    for (TextRow& row : rows) {
        for (char32_t& character : row.text) character += character >= 0x80 && character <= 0xFF ? firstOwnCode : 0;
    }
}

bool isFence(const TextRow& row) {
    const std::string shape = lowerCased(trimmed(asciiShapeOf(row.text)));
    const bool isTag = shape.ends_with('>') && std::ranges::any_of(std::array{"<pre", "</pre", "<code", "</code"},
                                                                   [&](auto tag) { return shape.starts_with(tag); });
    return shape.starts_with("```") || row.text.starts_with(U"~~~") || isTag ||
           (shape.starts_with("[code") && shape.ends_with(']')) || shape == "[/code]";
}

/// Forums let their tags stand on the program's first and last rows.
void separateForumTags(std::vector<TextRow>& rows) {
    std::vector<TextRow> separated;
    bool open = false;
    for (TextRow& row : rows) {
        const std::string shape = lowerCased(asciiShapeOf(row.text));
        constexpr std::string_view opening = "[code]", closing = "[/code]";
        const bool opens = shape.starts_with(opening);
        const bool closes = (open || opens) && shape.ends_with(closing);
        open = (open || opens) && !closes;
        if (closes) row.text.resize(row.text.size() - closing.size());
        if (opens) separated.push_back({U"[code]", row.row});
        separated.push_back({row.text.substr(opens ? opening.size() : 0), row.row});
        if (closes) separated.push_back({U"[/code]", row.row});
    }
    rows = std::move(separated);
}

void keepFencedRows(std::vector<TextRow>& rows, std::vector<Finding>& findings) {
    const auto fences = std::ranges::count_if(rows, isFence);
    if (fences == 0) return;
    std::vector<TextRow> kept;
    bool inside = false;
    bool noted = false;
    for (TextRow& row : rows) {
        if (isFence(row)) {
            inside = !inside;
            noted = false;
            if (inside) noteGuess(findings, row.row, "this code fence is not part of the program");
        } else if (inside || fences == 1) {
            // A lone fence does not say on which side of it the program is.
            kept.push_back(std::move(row));
        } else if (!std::exchange(noted, true)) {
            noteGuess(findings, row.row, "the text from here on is outside the code fences, and is left out");
        }
    }
    rows = std::move(kept);
}

}  // namespace

void LiteralText::pass(char32_t character) {
    if (remark_) return;
    if (character == U'"') quoted_ = !quoted_;
    const auto code = static_cast<char>(character < 0x80 ? toUpper(character) : U'~');
    if (quoted_ || !isLetter(code)) word_.clear();
    if (quoted_) return;
    if (isLetter(code)) word_ += code;
    remark_ = !data_ && (code == '\'' || word_ == "REM");
    data_ = word_ == "DATA" || (data_ && code != ':');
}

std::string asciiShapeOf(std::u32string_view text) {
    std::string shape;
    for (const char32_t character : text) {
        shape += isBlankCharacter(character)    ? ' '
                 : isCurlyQuote(character)      ? '"'
                 : isCurlyApostrophe(character) ? '\''
                 : isDash(character)            ? '-'
                 : character < 0x80             ? static_cast<char>(character)
                                                : '~';
    }
    return shape;
}

bool isNumbered(const TextRow& row) {
    const auto first = std::ranges::find_if_not(row.text, isBlankCharacter);
    return first != row.text.end() && isDigit(static_cast<int>(*first));
}

std::vector<TextRow> cleanRows(ByteView file, const Language& language, std::vector<Finding>& findings) {
    std::vector<TextRow> rows;
    for (std::u32string& text : decodeLines(file)) rows.push_back({std::move(text), static_cast<int>(rows.size()) + 1});
    if (rows.empty()) return rows;
    if (isRichText(file)) {
        noteGuess(findings, 1, "the file is an RTF document; its text is read, and rows are counted by paragraph");
    } else if (isInCodePage(file)) {
        chooseCodePage(rows, file, language, findings);
    } else {
        takeLatinAsOwnCodes(rows, findings);
    }
    if (isPaddedWithZeros(file)) noteGuess(findings, rows.back().row, "the zeros after this row are taken for padding");
    if (rows.front().text.starts_with(U"#!")) rows.erase(rows.begin());
    for (TextRow& row : rows) std::erase_if(row.text, isInvisible);
    separateForumTags(rows);
    std::erase_if(rows, [](const TextRow& row) { return std::ranges::all_of(row.text, isBlankCharacter); });
    keepFencedRows(rows, findings);
    return rows;
}

}  // namespace polybasic
