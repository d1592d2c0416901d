#include "machines/files/plain_text.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/rich_text.hpp"

namespace polybasic {
namespace {

constexpr char32_t endOfFileMark = 0x1A;
constexpr char32_t byteOrderMark = 0xFEFF;

enum class Encoding : u8 { Bytes, Utf16Little, Utf16Big };

Encoding encodingOf(ByteView file) {
    if (asText(file).starts_with("\xFF\xFE")) return Encoding::Utf16Little;
    if (asText(file).starts_with("\xFE\xFF")) return Encoding::Utf16Big;
    // Without a mark: a listing starts in ASCII, so every other byte is zero.
    if (file.size() < 6 || file.size() % 2 != 0) return Encoding::Bytes;
    const auto alternates = [&](std::size_t zero) {
        return file[zero] == 0 && file[zero + 2] == 0 && file[zero + 4] == 0 && file[1 - zero] != 0 &&
               file[3 - zero] != 0;
    };
    return alternates(1) ? Encoding::Utf16Little : alternates(0) ? Encoding::Utf16Big : Encoding::Bytes;
}

std::u32string fromUtf16(ByteView file, bool bigEndian) {
    std::u32string text;
    for (std::size_t at = 0; at + 1 < file.size(); at += 2)
        appendUtf16(text, bigEndian ? word(file[at], file[at + 1]) : readWord(&file[at]));
    return text;
}

std::u32string widened(ByteView file) { return {file.begin(), file.end()}; }

/// CP/M fills the last record after the mark with whatever was there. A mark earlier on is part of the text.
std::size_t lengthBeforeEndMark(std::u32string_view text) {
    constexpr std::size_t recordSize = 128;
    // A file of nothing but zeros is no text.
    if (const std::size_t last = text.find_last_not_of(U'\0'); last != std::u32string_view::npos)
        text = text.substr(0, last + 1);
    if (text.empty()) return 0;
    for (std::size_t at = text.size() - std::min(text.size() - 1, recordSize); at < text.size(); ++at) {
        if (text[at] == endOfFileMark && (text[at - 1] == U'\n' || text[at - 1] == U'\r')) return at;
    }
    const std::size_t lastOfText = text.find_last_not_of(std::u32string_view(U"\x1A\r\n\0", 4));
    return std::min(text.find(endOfFileMark, lastOfText + 1), text.size());
}

/// What follows the end mark may be anything, and says nothing of the encoding.
ByteView beforeEndMark(ByteView file) { return file.first(lengthBeforeEndMark(widened(file))); }

std::u32string decodeText(ByteView file) {
    const Encoding encoding = encodingOf(file);
    std::u32string text;
    if (isRichText(file)) {
        text = textOfRichText(file);
    } else if (encoding != Encoding::Bytes) {
        text = fromUtf16(file, encoding == Encoding::Utf16Big);
        text.resize(lengthBeforeEndMark(text));
    } else if (auto decoded = fromUtf8(asText(beforeEndMark(file)))) {
        text = std::move(*decoded);
    } else {
        for (const u8 byte : beforeEndMark(file)) text += fromWindows1252(byte);
    }
    std::ranges::replace_if(
        text, [](char32_t unit) { return (unit & ~0x7FFU) == 0xD800; }, U'\uFFFD');
    std::erase(text, byteOrderMark);
    return text;
}

std::vector<std::u32string> splitLines(std::u32string_view text) {
    std::vector<std::u32string> lines(1);
    char32_t previous = 0;
    for (const char32_t character : text) {
        if (character != U'\r' && character != U'\n') {
            lines.back() += character;
        } else if (character == U'\r' || previous != U'\r') {
            lines.emplace_back();
        }
        previous = character;
    }
    if (lines.back().empty()) lines.pop_back();
    return lines;
}

}  // namespace

char32_t fromWindows1252(u8 byte) {
    constexpr std::u32string_view from80 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return byte >= 0x80 && byte < 0xA0 ? from80[byte - 0x80] : byte;
}

void appendUtf16(std::u32string& text, u16 unit) {
    if ((unit & 0xFC00) == 0xDC00 && !text.empty() && (text.back() & ~0x3FFU) == 0xD800) {
        text.back() = 0x10000 + ((text.back() & 0x3FF) << 10 | (unit & 0x3FF));
    } else {
        text += char32_t{unit};
    }
}

std::vector<std::u32string> decodeLines(ByteView file) { return splitLines(decodeText(file)); }

std::vector<std::u32string> decodeLines(ByteView file, char32_t offset) {
    std::u32string text = widened(beforeEndMark(file));
    for (char32_t& code : text) code += code >= 0x80 ? offset : 0;
    return splitLines(text);
}

bool isInCodePage(ByteView file) {
    return encodingOf(file) == Encoding::Bytes && !fromUtf8(asText(beforeEndMark(file)));
}

bool isPaddedWithZeros(ByteView file) {
    return asText(file).ends_with(std::string_view("\0\0", encodingOf(file) == Encoding::Bytes ? 1 : 2));
}

bool looksLikeText(ByteView file) {
    if (isRichText(file)) return true;
    const std::u32string text = decodeText(file);
    // Listings hold control codes in their strings, but random bytes hold more.
    const auto isRareControl = [](char32_t code) { return code < U' ' && (code < U'\t' || code > U'\r'); };
    const bool noisy = std::ranges::count_if(text, isRareControl) * 16 > std::ssize(text);
    const std::size_t first = text.find_first_not_of(U" \t\r\n");
    return text.find(U'\0') == std::u32string::npos && (!noisy || isDigit(static_cast<int>(text[first])));
}

}  // namespace polybasic
