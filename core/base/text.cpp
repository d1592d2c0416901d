#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace polybasic {

std::string upperCased(std::string_view text) {
    std::string result(text);
    for (char& code : result) code = toUpper(code);
    return result;
}

std::string lowerCased(std::string_view text) {
    std::string result(text);
    for (char& code : result) code = toLower(code);
    return result;
}

std::string_view trimmedRight(std::string_view text) { return text.substr(0, text.find_last_not_of(" \t\r\n") + 1); }

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    return trimmedRight(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data()) result += separator;
        result += part;
    }
    return result;
}

std::optional<long long> parseInteger(std::string_view text) {
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    if (hexadecimal) text.remove_prefix(2);
    long long value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value, hexadecimal ? 16 : 10);
    if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
    return value;
}

void appendUtf8(std::string& text, char32_t character) {
    constexpr std::array<char32_t, 4> leadMarks{0x00, 0xC0, 0xE0, 0xF0};
    const int following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text += static_cast<char>(leadMarks[following] | character >> (6 * following));
    for (int index = following - 1; index >= 0; --index) {
        text += static_cast<char>(0x80 | (character >> (6 * index) & 0x3F));
    }
}

std::string toUtf8(std::u32string_view text) {
    std::string result;
    for (const char32_t character : text) appendUtf8(result, character);
    return result;
}

std::optional<std::u32string> fromUtf8(std::string_view text) {
    constexpr std::array<char32_t, 4> smallest{0, 0x80, 0x800, 0x10000};
    std::u32string result;
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        if ((lead >= 0x80 && lead < 0xC0) || lead >= 0xF8) return std::nullopt;
        const std::size_t following = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
        char32_t character = following == 0 ? lead : lead & (0x3F >> following);
        for (std::size_t count = 0; count < following; ++count) {
            if (at == text.size() || (text[at] & 0xC0) != 0x80) return std::nullopt;
            character = character << 6 | (text[at++] & 0x3F);
        }
        const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
        if (character < smallest[following] || character > 0x10FFFF || surrogate) return std::nullopt;
        result += character;
    }
    return result;
}

std::string withoutControls(std::string_view text) {
    std::u32string characters;
    if (auto decoded = fromUtf8(text)) {
        characters = std::move(*decoded);
    } else {
        for (const char code : text) characters += isPrintable(code) ? static_cast<char32_t>(code) : U'\uFFFD';
    }
    for (char32_t& character : characters) {
        if ((character < ' ' && character != '\n') || (character >= 0x7F && character < 0xA0)) character = U'\uFFFD';
    }
    return toUtf8(characters);
}

}  // namespace polybasic
