#include "machines/debug/memory_search.hpp"

#include <algorithm>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {

Bytes parseBytePattern(std::string_view text) {
    text = trimmed(text);
    if (text.size() > 1 && text.front() == '"') {
        text = text.substr(1, text.size() - (text.size() > 2 && text.back() == '"' ? 2 : 1));
        return {text.begin(), text.end()};
    }
    std::string digits(text);
    std::erase(digits, ' ');
    const auto isHex = [](char digit) { return hexDigitValue(digit) >= 0; };
    if (digits.empty() || digits.size() % 2 != 0 || !std::ranges::all_of(digits, isHex))
        refuse("search for hexadecimal bytes such as 3E 01, or for \"text\" in quotes");
    Bytes pattern;
    for (std::size_t at = 0; at < digits.size(); at += 2)
        pattern.push_back(low8(hexDigitValue(digits[at]) << 4 | hexDigitValue(digits[at + 1])));
    return pattern;
}

std::optional<u32> findBytes(const MemorySpace& space, ByteView pattern, u32 from) {
    for (u32 tried = 0; tried < space.size; ++tried) {
        const u32 start = (from + tried) % space.size;
        u32 length = 0;
        while (length < pattern.size() && start + length < space.size && space.read(start + length) == pattern[length])
            ++length;
        if (length == pattern.size()) return start;
    }
    return std::nullopt;
}

void ChangeMarks::look(const MemorySpace& space, u8 fading) {
    const bool first = bytes_.size() != space.size;
    bytes_.resize(space.size);
    freshness_.resize(space.size);
    for (u32 offset = 0; offset < space.size; ++offset) {
        const u8 value = space.read(offset);
        const bool changed = std::exchange(bytes_[offset], value) != value;
        u8& mark = freshness_[offset];
        mark = first ? 0 : changed ? freshest : low8(mark - std::min(mark, fading));
    }
}

}  // namespace polybasic
