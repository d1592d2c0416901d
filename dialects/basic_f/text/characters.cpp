#include "dialects/basic_f/text/characters.hpp"

#include "core/base/text.hpp"

namespace polybasic::basic_f {
namespace {

class ConsoleTranscriber final : public Transcriber {
public:
    void append(std::string& text, u8 code) override {
        constexpr u8 otherNewLine = 23;
        if (code == '\r' || code == '\n' || code == otherNewLine) text += '\n';
        if (code >= ' ') appendUtf8(text, characterFor(code));
    }
};

}  // namespace

char32_t characterFor(u8 code) { return isPrintable(code) ? code : ' '; }

std::optional<u8> codeFor(char32_t character) {
    if (character <= '~') return low8(character);
    return std::nullopt;
}

std::unique_ptr<Transcriber> makeConsoleTranscriber() { return std::make_unique<ConsoleTranscriber>(); }

}  // namespace polybasic::basic_f
