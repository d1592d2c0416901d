#include "dialects/lm80c/text/tokeniser.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/errors.hpp"

namespace polybasic::lm80c {
namespace {

/// How much of the text spells the keyword; 0 if it does not start with it.
std::size_t matchLength(std::string_view text, Token token) {
    std::size_t length = 0;
    for (const char wanted : Keywords::spellingOf(token)) {
        while (token == Goto && length > 0 && length < text.size() && text[length] == ' ') ++length;
        if (length == text.size() || toUpper(text[length++]) != wanted) return 0;
    }
    return length;
}

/// The byte to store for the start of the text, and how much of the text it stands for.
std::pair<u8, std::size_t> firstByteOf(std::string_view text, const Keywords& keywords) {
    if (text.front() == '?') return {keywords.storedFor(Print), 1};
    if (!isDigit(text.front()) && text.front() != ' ') {
        for (const Token token : keywords.all()) {
            if (const std::size_t length = matchLength(text, token)) return {keywords.storedFor(token), length};
        }
    }
    return {low8(toUpper(text.front())), 1};
}

}  // namespace

TokenisedLine tokeniseLine(std::string_view text, const Keywords& keywords) {
    TokenisedLine line;
    std::size_t at = 0;
    for (; at < text.size() && (isDigit(text[at]) || text[at] == ' '); ++at) {
        if (text[at] == ' ') continue;
        line.number = line.number.value_or(0) * 10 + (text[at] - '0');
        if (line.number > highestLineNumber) fail(Error::Syntax);
    }
    LiteralTracker literals;
    while (at < text.size() && text[at] != '\0') {
        const auto [stored, length] =
            literals.inLiteral() ? std::pair(low8(text[at]), std::size_t{1}) : firstByteOf(text.substr(at), keywords);
        literals.pass(keywords.meaningOf(stored));
        line.bytes.push_back(stored);
        line.columns.push_back(at);
        at += length;
    }
    line.columns.push_back(at);
    return line;
}

std::string spellLine(ByteView bytes, const Keywords& keywords, bool expandsQuoted) {
    std::string text;
    LiteralTracker literals;
    for (const u8 stored : bytes) {
        const u8 meaning = keywords.meaningOf(stored);
        if (stored >= End && meaning != NoToken && (expandsQuoted || !literals.inLiteral())) {
            text += Keywords::spellingOf(meaning);
        } else {
            text += static_cast<char>(stored);
        }
        literals.pass(meaning);
    }
    return text;
}

}  // namespace polybasic::lm80c
