#include "machines/debug/symbols.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

std::optional<u32> parseAddress(const std::string& text) {
    const std::optional<long long> value = parseInteger(text);
    if (!value || *value != static_cast<u32>(*value)) return std::nullopt;
    return static_cast<u32>(*value);
}

std::vector<std::string> wordsOfDefinition(std::string_view line) {
    std::string spaced;
    for (const char character : line.substr(0, line.find(';'))) {
        spaced += character == '=' ? " equ " : std::string(1, character == ':' || character == '\t' ? ' ' : character);
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.emplace_back(word);
    }
    return words;
}

}  // namespace

std::optional<u32> parseHex(std::string_view text) {
    std::string digits = lowerCased(trimmed(text));
    for (const std::string_view mark : {"0x", "&h", "&", "$", "#"}) {
        if (digits.starts_with(mark)) digits.erase(0, mark.size());
    }
    if (digits.ends_with('h')) digits.pop_back();
    return parseAddress("0x" + digits);
}

std::size_t Symbols::read(ByteView file) {
    std::size_t count = 0;
    for (const std::u32string& line : decodeLines(file)) {
        const std::vector<std::string> words = wordsOfDefinition(toUtf8(line));
        if (words.size() < 2) continue;
        const bool equates = words.size() == 3 && lowerCased(words[1]).ends_with("equ");
        if (!equates && words.size() > 2 && (words.size() > 3 || words[1].size() != 1)) continue;
        const std::string& name = equates ? words.front() : words.back();
        const std::string& number = equates ? words.back() : words.front();
        const bool isDecimal = equates && std::ranges::all_of(number, isDigit);
        const std::optional<u32> address = isDecimal ? parseAddress(number) : parseHex(number);
        if (!address || isDigit(name.front())) continue;
        names_[*address] = name;
        addresses_[upperCased(name)] = *address;
        ++count;
    }
    if (count == 0) refuse("it holds no symbols; expected lines such as 'name: equ 1234h' or '1234 name'");
    return count;
}

std::string_view Symbols::nameAt(u32 address) const {
    const auto found = names_.find(address);
    return found == names_.end() ? std::string_view() : found->second;
}

std::optional<u32> Symbols::addressOf(std::string_view name) const {
    const auto found = addresses_.find(upperCased(trimmed(name)));
    return found == addresses_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<u32> Symbols::resolve(std::string_view text) const {
    const std::optional<u32> address = addressOf(text);
    return address ? address : parseHex(text);
}

}  // namespace polybasic
