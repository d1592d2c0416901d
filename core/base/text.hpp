#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polybasic {

// ASCII only, and independent of the host's locale.
constexpr bool isDigit(int code) { return code >= '0' && code <= '9'; }
constexpr bool isUpper(int code) { return code >= 'A' && code <= 'Z'; }
constexpr bool isLower(int code) { return code >= 'a' && code <= 'z'; }
constexpr bool isLetter(int code) { return isUpper(code) || isLower(code); }
constexpr bool isPrintable(int code) { return code >= ' ' && code <= '~'; }
template <class Code>
constexpr Code toUpper(Code code) {
    return isLower(code) ? static_cast<Code>(code - 32) : code;
}
template <class Code>
constexpr Code toLower(Code code) {
    return isUpper(code) ? static_cast<Code>(code + 32) : code;
}
/// The value of a hexadecimal digit in either case, or -1.
constexpr int hexDigitValue(int code) {
    if (isDigit(code)) return code - '0';
    return toUpper(code) >= 'A' && toUpper(code) <= 'F' ? toUpper(code) - 'A' + 10 : -1;
}

std::string upperCased(std::string_view text);
std::string lowerCased(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string_view trimmedRight(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// A whole number in decimal, or in hexadecimal after `0x`.
std::optional<long long> parseInteger(std::string_view text);

void appendUtf8(std::string& text, char32_t character);
std::string toUtf8(std::u32string_view text);
/// Nothing if the text is not well-formed UTF-8.
std::optional<std::u32string> fromUtf8(std::string_view text);

/// Replaces control characters and malformed bytes, so that a name from a file is safe to show in a terminal.
std::string withoutControls(std::string_view text);

}  // namespace polybasic
