#include "dialects/tiny/text/program.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/tiny/memory/workspace.hpp"
#include "dialects/tiny/text/tokeniser.hpp"

namespace polybasic::tiny {

ByteView storedLine(ByteView program, unsigned number) {
    if (program.size() / lineSize <= number) return {};
    const ByteView slot = program.subspan(number * lineSize, lineSize);
    return {slot.begin(), std::ranges::find(slot, endOfLine)};
}

bool looksLikeSlots(ByteView bytes) {
    const auto canBeShown = [](u8 code) { return code >= ' ' && code <= codeOf(Token::Copy); };
    bool anyEnds = false;
    for (unsigned number = 0; number < bytes.size() / lineSize; ++number) {
        const ByteView line = storedLine(bytes, number);
        if (!std::ranges::all_of(line, canBeShown)) return false;
        anyEnds = anyEnds || line.size() < lineSize;
    }
    return anyEnds && bytes.size() % lineSize == 0;
}

EnteredLine enterLine(const SourceLine& line) {
    const std::vector<Keystroke> keys = keystrokesOf(line.text);
    if (keys.size() > lineSize) {
        throw ListingError(line.row,
                           fmt::format("this line takes {} keys, and Tiny BASIC holds {}", keys.size(), lineSize));
    }
    const auto isBlank = [](const Keystroke& key) { return key.code == ' '; };
    auto key = std::ranges::find_if_not(keys, isBlank);
    if (key == keys.end() || !isDigit(key->code)) throw ListingError(line.row, "this line has no line number");

    EnteredLine entered;
    for (; key != keys.end() && isDigit(key->code); ++key) {
        entered.number = entered.number * 10 + (key->code - '0');
        if (entered.number >= linesPerFile) throw ListingError(line.row, "Tiny BASIC's line numbers go from 0 to 127");
    }
    for (key = std::find_if_not(key, keys.end(), isBlank); key != keys.end(); ++key) {
        entered.codes.push_back(key->code);
        entered.places.push_back(key->place);
    }
    return entered;
}

Bytes programOf(std::span<const SourceLine> lines) {
    Bytes program(fileSize, endOfLine);
    for (const SourceLine& line : lines) {
        EnteredLine entered = enterLine(line);
        entered.codes.resize(lineSize, endOfLine);
        std::ranges::copy(entered.codes, &program[entered.number * lineSize]);
    }
    return program;
}

}  // namespace polybasic::tiny
