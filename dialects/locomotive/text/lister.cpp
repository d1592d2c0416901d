#include "dialects/locomotive/text/lister.hpp"

#include "core/base/text.hpp"
#include "dialects/locomotive/keywords.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {
namespace {

std::string constantText(const Item& item, ByteView program) {
    switch (item.token) {
    case token::Byte: return std::to_string(item.payload[0]);
    case token::Word: return std::to_string(static_cast<i16>(readWord(item.payload.data())));
    case token::BinaryWord: return "&X" + digitsInBase(readWord(item.payload.data()), 1);
    case token::HexadecimalWord: return "&" + digitsInBase(readWord(item.payload.data()), 4);
    case token::LineAddress:
    case token::LineNumber: return std::to_string(targetOf(item, program));
    case token::RealNumber: return real40::toText(real40::load(item.payload.data()), real40::Mantissa::Whole);
    default: return std::to_string(item.token - token::Zero);
    }
}

bool isWordCharacter(int code) { return isLetter(code) || isDigit(code) || code == '.'; }

}  // namespace

std::string digitsInBase(u16 value, unsigned bitsPerDigit, std::size_t width) {
    std::string digits;
    for (unsigned rest = value; rest != 0 || digits.empty() || digits.size() < width; rest >>= bitsPerDigit) {
        digits.insert(digits.begin(), "0123456789ABCDEF"[rest & ((1U << bitsPerDigit) - 1)]);
    }
    return digits;
}

u16 targetOf(const Item& item, ByteView program) {
    const u16 value = readWord(item.payload.data());
    if (item.token == token::LineNumber) return value;
    // The address is that of the byte before the line.
    const std::size_t numberOffset = low16(value + 3 - programStart);
    return numberOffset + 2 <= program.size() ? readWord(&program[numberOffset]) : 0;
}

std::string listLine(const ProgramLine& line, ByteView program, Version version) {
    std::string text = std::to_string(line.number) + ' ';
    bool afterWord = false;
    const auto append = [&](std::string_view piece, bool beginsWord, bool endsWord) {
        if (afterWord && beginsWord) text += ' ';
        text += piece;
        afterWord = endsWord;
    };
    ByteView rest = line.tokens;
    for (Item item = firstItem(rest); item.size != 0; item = firstItem(rest)) {
        const std::string_view bytes = asText(rest.first(item.size));
        rest = rest.subspan(item.size);
        if (item.token == token::Colon) {
            const bool hidden = !rest.empty() && (rest[0] == token::Else || rest[0] == token::Apostrophe);
            if (!hidden) append(":", false, false);
        } else if (item.isName()) {
            const bool suffixed = item.token <= token::RealName;
            append(nameIn(item), true, !suffixed);
            if (suffixed) text += "%$!"[item.token - token::IntegerName];
        } else if (item.isNumber()) {
            append(constantText(item, program), true, true);
        } else if (item.token == token::Bar) {
            append('|' + nameIn(item), false, true);
        } else if (item.token < 0x80) {
            append(bytes, isWordCharacter(item.token) || item.token == '!' || item.token == '$' || item.token == '%',
                   false);
        } else if (const Keyword* keyword = keywordOf(item.token, version)) {
            const std::string_view spelling = keyword->spelling;
            append(spelling, isLetter(spelling[0]), isWordCharacter(spelling.back()) && item.token != token::Fn);
            text += asText(item.payload);
        }
    }
    if (text.size() > longestTypedLine) text.resize(longestTypedLine);
    return text;
}

void restoreTypedForm(std::span<u8> program) {
    for (const ProgramLine& line : linesOf(program)) {
        std::span<u8> rest = program.subspan(line.offset + ProgramLine::headerSize, line.tokens.size());
        for (Item item = firstItem(rest); item.size != 0; rest = rest.subspan(item.size), item = firstItem(rest)) {
            if (item.token == token::LineAddress) {
                writeWord(&rest[1], targetOf(item, program));
                rest[0] = token::LineNumber;
            } else if (item.isName()) {
                if (item.token > token::RealName) rest[0] = token::PlainName;
                writeWord(&rest[1], 0);
            }
        }
    }
}

}  // namespace polybasic::locomotive
