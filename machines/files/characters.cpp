#include "machines/files/characters.hpp"

#include <algorithm>

namespace polybasic {
namespace {

struct Accent {
    char32_t mark;
    std::string_view plain;
    std::u32string_view accented;
};

constexpr Accent accents[] = {
    {0x0300, "aeiouAEIOU", U"àèìòùÀÈÌÒÙ"},
    {0x0301, "aceilnorsuyzACEILNORSUYZ", U"áćéíĺńóŕśúýźÁĆÉÍĹŃÓŔŚÚÝŹ"},
    {0x0302, "aceghijosuwyACEGHIJOSUWY", U"âĉêĝĥîĵôŝûŵŷÂĈÊĜĤÎĴÔŜÛŴŶ"},
    {0x0303, "ainouAINOU", U"ãĩñõũÃĨÑÕŨ"},
    {0x0304, "aeiouAEIOU", U"āēīōūĀĒĪŌŪ"},
    {0x0306, "aegiouAEGIOU", U"ăĕğĭŏŭĂĔĞĬŎŬ"},
    {0x0307, "cegzCEGIZ", U"ċėġżĊĖĠİŻ"},
    {0x0308, "aeiouyAEIOUY", U"äëïöüÿÄËÏÖÜŸ"},
    {0x030A, "auAU", U"åůÅŮ"},
    {0x030B, "ouOU", U"őűŐŰ"},
    {0x030C, "cdelnrstzCDELNRSTZ", U"čďěľňřšťžČĎĚĽŇŘŠŤŽ"},
    {0x0327, "cgklnrstCGKLNRST", U"çģķļņŗşţÇĢĶĻŅŖŞŢ"},
    {0x0328, "aeiuAEIU", U"ąęįųĄĘĮŲ"},
};

/// Any of the characters, and what stands for it.
constexpr std::pair<std::u32string_view, std::string_view> lookalikes[] = {
    {U"…", "..."},
    {U"©", "(C)"},
    {U"®", "(R)"},
    {U"™", "TM"},
    {U"€", "E"},
    {U"£", "L"},
    {U"¥", "Y"},
    {U"¢", "c"},
    {U"ß", "ss"},
    {U"Æ", "AE"},
    {U"æ", "ae"},
    {U"Œ", "OE"},
    {U"œ", "oe"},
    {U"Ø", "O"},
    {U"ø°º○◦", "o"},
    {U"Ł", "L"},
    {U"ł", "l"},
    {U"ĐÐ", "D"},
    {U"đð", "d"},
    {U"Þ", "Th"},
    {U"þ", "th"},
    {U"ı", "i"},
    {U"ª", "a"},
    {U"µμ", "u"},
    {U"π", "pi"},
    {U"ﬁ", "fi"},
    {U"ﬂ", "fl"},
    {U"ﬀ", "ff"},
    {U"¡", "!"},
    {U"¿\uFFFD", "?"},
    {U"«", "<<"},
    {U"»", ">>"},
    {U"‹◀◄", "<"},
    {U"›▶►", ">"},
    {U"×✕✗✘", "x"},
    {U"÷⁄╱", "/"},
    {U"╲", "\\"},
    {U"±", "+-"},
    {U"≤", "<="},
    {U"≥", ">="},
    {U"≠", "<>"},
    {U"≈═≡", "="},
    {U"¼", "1/4"},
    {U"½", "1/2"},
    {U"¾", "3/4"},
    {U"¹", "1"},
    {U"²", "2"},
    {U"³", "3"},
    {U"·", "."},
    {U"•●★☆∗♥♦♣♠❤◆", "*"},
    {U"→⇒", "->"},
    {U"←⇐", "<-"},
    {U"↑▲ˆ", "^"},
    {U"↓▼✓✔", "v"},
    {U"§", "S"},
    {U"¶", "P"},
    {U"†┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬┏┓┗┛╭╮╯╰", "+"},
    {U"─━¬¯―", "-"},
    {U"│┃║¦", "!"},
    {U"█▓▒░■□▀▄▌▐", "#"},
    {U"´`¨", "'"},
    {U"☺🙂😀😊", ":)"},
    {U"☹🙁", ":("},
    {U"№", "No"},
};

bool isAmong(char32_t character, std::u32string_view set) { return set.find(character) != std::u32string_view::npos; }

}  // namespace

bool isBlankCharacter(char32_t character) {
    return isAmong(character, U" \t\f\u00A0\u202F\u3000") || (character >= 0x2000 && character <= 0x200A);
}

bool isInvisible(char32_t character) { return isAmong(character, U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFE0F"); }

bool isCurlyQuote(char32_t character) { return isAmong(character, U"“”„‟″"); }

bool isCurlyApostrophe(char32_t character) { return isAmong(character, U"‘’‚′"); }

bool isDash(char32_t character) { return isAmong(character, U"‐‑–—−"); }

bool isAccentedLetter(char32_t character) {
    return character >= U'À' && character <= U'ž' && character != U'×' && character != U'÷';
}

std::u32string withComposedAccents(std::u32string_view text) {
    std::u32string composed;
    for (const char32_t character : text) {
        const Accent* accent = std::ranges::find(accents, character, &Accent::mark);
        const bool follows = accent != std::end(accents) && !composed.empty() && composed.back() < 0x80;
        const std::size_t index = follows ? accent->plain.find(static_cast<char>(composed.back())) : std::string::npos;
        if (index == std::string::npos) {
            composed += character;
        } else {
            composed.back() = accent->accented[index];
        }
    }
    return composed;
}

std::optional<std::string> nearestAscii(char32_t character) {
    constexpr char32_t fullWidthOffset = 0xFEE0;
    if (character >= 0x300 && character < 0x370) return "";
    if (isCurlyQuote(character) || isCurlyApostrophe(character)) return "'";
    if (character > fullWidthOffset + U'"' && character <= fullWidthOffset + U'~')
        return std::string(1, static_cast<char>(character - fullWidthOffset));
    for (const Accent& accent : accents) {
        if (const std::size_t index = accent.accented.find(character); index != std::string::npos)
            return std::string(1, accent.plain[index]);
    }
    for (const auto& [characters, ascii] : lookalikes) {
        if (isAmong(character, characters)) return std::string(ascii);
    }
    return std::nullopt;
}

}  // namespace polybasic
