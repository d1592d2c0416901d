#include "dialects/lm80c/text/character_set.hpp"

#include "core/base/text.hpp"

namespace polybasic::lm80c {
namespace {

constexpr char32_t privateUse = 0xE000;

/// From code 80, sixteen to a row, with a blank where Unicode has nothing.
constexpr std::u32string_view symbols =
    U"☺☻♥♦♣♠╋┏┓┛┗┻┣┳┫━"
    U"┃   ┼┌┐┘└┴├┬┤─│╱"
    U"╲╳▂▄▆ ▀ ▎▌▊ ▐ □▖"
    U"▗▝▘▚▞     ▒    ±"
    U"≥≤√°² ≈▶▼◀▲↑↗→↘↓"
    U"↙←↖€π╭╮╯╰    ○•●"
    U"◤◥◢◣✓✗♀♂        "
    U"       ♪   ©£§÷█";
static_assert(symbols.size() == 0x80);

class ScreenTranscriber final : public Transcriber {
public:
    void append(std::string& text, u8 code) override {
        constexpr u8 cursorRight = 29;
        if (code == '\r') text += '\n';
        if (code == cursorRight) text += ' ';
        if (code == 0 || code >= ' ') appendUtf8(text, characterOf(code));
    }
};

}  // namespace

char32_t characterOf(u8 code) {
    if (code == 0) return U' ';
    if (isPrintable(code)) return code;
    return code >= 0x80 && symbols[code - 0x80] != U' ' ? symbols[code - 0x80] : privateUse + code;
}

std::optional<u8> codeOfCharacter(char32_t character) {
    if (character > 0 && character < 0x80 && character != U'\r' && character != U'\n') return low8(character);
    if (character > privateUse && character <= privateUse + 0xFF) return low8(character);
    const std::size_t index = symbols.find(character);
    return index == std::u32string_view::npos ? std::nullopt : std::optional(low8(0x80 + index));
}

std::unique_ptr<Transcriber> makeTranscriber() { return std::make_unique<ScreenTranscriber>(); }

}  // namespace polybasic::lm80c
