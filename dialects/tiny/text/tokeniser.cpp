#include "dialects/tiny/text/tokeniser.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/tiny/firmware/keys.hpp"

namespace polybasic::tiny {
namespace {

/// The fullest lines fit only without the blanks around their number.
void dropBlanksAroundNumber(std::vector<Keystroke>& keys) {
    const auto isBlank = [](const Keystroke& key) { return key.code == ' '; };
    const auto number = std::ranges::find_if_not(keys, isBlank);
    const auto gap = std::find_if_not(number, keys.end(), [](const Keystroke& key) { return isDigit(key.code); });
    const auto statement = std::find_if_not(gap, keys.end(), isBlank);
    if (gap == number || statement == keys.end() || !isKeyword(statement->code)) return;
    keys.erase(std::remove_if(keys.begin(), statement, isBlank), statement);
}

}  // namespace

std::vector<Keystroke> keystrokesOf(std::string_view text) {
    std::vector<Keystroke> keys;
    const std::span<const Keyword> table = keywordTable();
    bool quoted = false;
    bool remark = false;
    for (std::size_t place = 0; place < text.size();) {
        const auto startsHere = [&](std::string_view name) { return text.substr(place).starts_with(name); };
        const auto keyword =
            quoted || remark ? table.end() : std::ranges::find_if(table, startsHere, &Keyword::spelling);
        if (keyword == table.end()) {
            const u8 code = low8(text[place]);
            if (code == '"') quoted = !quoted;
            if (code != '\n' && !isKeyword(code) && keyFor(code)) keys.push_back({code, place});
            ++place;
            continue;
        }
        keys.push_back({codeOf(keyword->token), place});
        remark = keys.back().code == codeOf(Token::Rem);
        place += keyword->spelling.size();
        if (startsHere(" ")) ++place;
    }
    if (keys.size() > lineSize) dropBlanksAroundNumber(keys);
    return keys;
}

std::string spelledOut(ByteView codes) {
    std::string text;
    for (const u8 code : codes) {
        if (isKeyword(code)) text += keywordName(code);
        text += isKeyword(code) ? ' ' : static_cast<char>(code);
    }
    return text;
}

}  // namespace polybasic::tiny
