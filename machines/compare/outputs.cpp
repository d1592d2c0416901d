#include "machines/compare/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

/// The length of the number that starts the text, or 0. The M5 writes exponents as in "1.E 13".
std::size_t numberLength(std::string_view text) {
    const auto at = [&](std::size_t index) { return index < text.size() ? text[index] : '\0'; };
    const auto pastDigits = [&](std::size_t index) {
        while (isDigit(at(index))) ++index;
        return index;
    };
    if (!isDigit(at(0)) && (at(0) != '.' || !isDigit(at(1)))) return 0;
    std::size_t end = pastDigits(0);
    if (at(end) == '.' && (isDigit(at(end + 1)) || at(end + 1) == 'E')) end = pastDigits(end + 1);
    const bool hasExponent =
        at(end) == 'E' && (at(end + 1) == '+' || at(end + 1) == '-' || at(end + 1) == ' ') && isDigit(at(end + 2));
    return hasExponent ? pastDigits(end + 2) : end;
}

std::string withCanonicalNumbers(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = numberLength(text);
        result += length > 0 ? canonicalNumber(text.substr(0, length)) : std::string(1, text.front());
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::vector<std::string_view> wordsIn(std::string_view text) {
    std::vector<std::string_view> words;
    for (const std::string_view row : split(text, '\n')) {
        for (const std::string_view word : split(row, ' ')) {
            if (!word.empty()) words.push_back(word);
        }
    }
    return words;
}

/// One dialect prints numbers with nothing between them, so blanks may be missing; but they may not move.
bool sameButForSpacing(std::string_view first, std::string_view second) {
    const auto firstWords = wordsIn(first);
    const auto secondWords = wordsIn(second);
    if (firstWords.size() == secondWords.size()) return firstWords == secondWords;
    return joined({firstWords.begin(), firstWords.end()}, "") == joined({secondWords.begin(), secondWords.end()}, "");
}

}  // namespace

std::string_view nameOf(Likeness likeness) {
    constexpr std::array names{"same", "spacing", "notation", "value"};
    return names.at(static_cast<std::size_t>(likeness));
}

std::vector<std::string> visibleRows(std::string_view output) {
    std::vector<std::string> rows;
    for (const std::string_view row : split(trimmedRight(output), '\n')) rows.emplace_back(trimmedRight(row));
    if (rows.back().empty()) rows.pop_back();
    return rows;
}

std::string canonicalNumber(std::string_view printed) {
    constexpr std::size_t longestExact = 22;
    std::string digits(printed);
    std::erase(digits, ' ');
    double value = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    const bool isNumber =
        problem == std::errc{} && end == digits.data() + digits.size() && digits.size() <= longestExact;
    // A long run of digits may be several numbers, or more than a double holds.
    return isNumber && !std::ranges::all_of(digits, isDigit) ? fmt::format("{}", value + 0.0) : std::string(printed);
}

Likeness likenessOf(std::string_view first, std::string_view second) {
    if (visibleRows(first) == visibleRows(second)) return Likeness::Same;
    if (sameButForSpacing(first, second)) return Likeness::Spacing;
    return sameButForSpacing(withCanonicalNumbers(first), withCanonicalNumbers(second)) ? Likeness::Notation
                                                                                        : Likeness::Value;
}

TextPosition firstDifference(const std::vector<std::string>& outputs, Likeness atLeast) {
    std::vector<std::vector<std::string>> all;
    std::size_t rowCount = 0;
    for (const std::string& output : outputs)
        rowCount = std::max(rowCount, all.emplace_back(visibleRows(output)).size());
    for (std::vector<std::string>& rows : all) rows.resize(rowCount);
    for (const Likeness wanted : {atLeast, Likeness::Spacing}) {
        for (std::size_t row = 0; row < rowCount; ++row) {
            for (const std::vector<std::string>& other : all) {
                if (likenessOf(all.front()[row], other[row]) < std::max(wanted, Likeness::Spacing)) continue;
                const std::u32string left = fromUtf8(all.front()[row]).value_or(U"");
                const std::u32string right = fromUtf8(other[row]).value_or(U"");
                return {row, static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin())};
            }
        }
    }
    return {rowCount, 0};
}

}  // namespace polybasic
