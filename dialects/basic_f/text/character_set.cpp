#include "dialects/basic_f/text/character_set.hpp"

#include "core/base/text.hpp"

namespace polybasic::basic_f {
namespace {

constexpr u8 firstSymbol = 0x7F;
/// The nearest that Unicode has, and a different one for each code.
constexpr std::u32string_view symbolCharacters =
    U"◁"
    U"█○♠♣∼┴┬│─┤├┼┌└┐┘"
    U"⎼▂▄▆❘▎▌▊◀▼▲▶╭╰╮╯"
    U"¦ÅÉÇÑÆÄØÖÃÜÕĲ◇◆■"
    U"¡§£¤¿⁒¥∫†ß¨¯°ЧΨ⌂"
    U"\u00A0åéçñæäøöãüõĳëïˆ"
    U"âêîôûàèìòùªºí\u2007µ´"
    U"▒●♥♦≀╱╲╳═╡╞╪◢◥◣◤"
    U"⎻▔▀⬒❙▕▐◨▚▞⧗⋈◜◟◝◞";
static_assert(symbolCharacters.size() == 0x100 - firstSymbol);

class ConsoleTranscriber final : public Transcriber {
public:
    void append(std::string& text, u8 code) override {
        constexpr u8 otherNewLine = 23;
        if (code == '\r' || code == '\n' || code == otherNewLine) text += '\n';
        if (code >= ' ') appendUtf8(text, characterOf(code));
    }
};

}  // namespace

char32_t characterOf(u8 code) {
    if (code >= firstSymbol) return symbolCharacters[code - firstSymbol];
    return isPrintable(code) ? code : ' ';
}

std::optional<u8> codeOfCharacter(char32_t character) {
    if (character <= '~') return low8(character);
    const std::size_t index = symbolCharacters.find(character);
    return index == std::u32string_view::npos ? std::nullopt : std::optional(low8(firstSymbol + index));
}

std::unique_ptr<Transcriber> makeTranscriber() { return std::make_unique<ConsoleTranscriber>(); }

}  // namespace polybasic::basic_f
