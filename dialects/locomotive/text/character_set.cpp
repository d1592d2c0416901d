#include "dialects/locomotive/text/character_set.hpp"

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::u32string_view controlPictures = U" ⎾⏊⏌↯⊠✓⍾⇠⇢⇣⇡↡↲⊗⊙⊟◷◶◵◴⍻⎍⊣⧖⍿␦⊖◰◱◲◳";
/// From code 127 on.
constexpr std::u32string_view upperCharacters =
    U"▒"
    U"\u00A0▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
    U"·╵╶└╷│┌├╴┘─┴┐┤┬┼"
    U"ˆ´¨£©¶§‘¼½¾±÷¬¿¡"
    U"αβγδεθλμπσφψχωΣΩ"
    U"🮠🮡🮣🮢🮧🮥🮦🮤🮨🮩🮮╳╱╲🮕🮐"
    U"▔▕▁▏◤◥◢◣🮎🮍🮏🮌🮜🮝🮞🮟"
    U"☺☹♣♦♥♠○●□■♂♀♩♪☼🚀"
    U"⭡⭣⭠⭢▲▼▶◀🯆🯅🯇🯈💣☁⭥⭤";
constexpr u8 firstUpperCode = 127;
static_assert(controlPictures.size() == ' ' && upperCharacters.size() == 256 - firstUpperCode);

}  // namespace

char32_t characterOf(u8 code) {
    if (code < ' ') return controlPictures[code];
    return code < firstUpperCode ? code : upperCharacters[code - firstUpperCode];
}

std::optional<u8> codeOfCharacter(char32_t character) {
    // Listings may hold control codes as they are, except those that end a line.
    const bool endsLine = character == 0 || character == '\r' || character == '\n';
    if (character < firstUpperCode) return endsLine ? std::nullopt : std::optional(low8(character));
    // The CPC draws its power sign as an arrow, and listings write it so.
    if (character == U'↑') return '^';
    if (const std::size_t place = controlPictures.find(character); place < ' ') return low8(place);
    const std::size_t place = upperCharacters.find(character);
    return place < upperCharacters.size() ? std::optional(low8(firstUpperCode + place)) : std::nullopt;
}

void ControlCodeFilter::append(std::string& text, u8 code) {
    constexpr u8 printGlyph = 1;
    if (parametersLeft_ > 0) {
        --parametersLeft_;
        if (printsParameter_) appendUtf8(text, characterOf(code));
    } else if (code >= ' ') {
        appendUtf8(text, characterOf(code));
    } else {
        if (code == '\n') text += '\n';
        parametersLeft_ = controlParameters[code];
        printsParameter_ = code == printGlyph;
    }
}

}  // namespace polybasic::locomotive
