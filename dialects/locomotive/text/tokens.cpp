#include "dialects/locomotive/text/tokens.hpp"

#include <algorithm>

namespace polybasic::locomotive {
namespace {

using namespace token;

std::size_t numberSize(u8 kind) {
    if (kind < Byte) return 0;
    return kind == Byte ? 1 : kind == RealNumber ? 5 : 2;
}

}  // namespace

Item firstItem(ByteView bytes) {
    if (bytes.empty() || bytes[0] == EndOfLine) return {};
    const u8 kind = bytes[0];
    const auto withPayload = [&](std::size_t start, std::size_t end) {
        return end > bytes.size() ? Item{} : Item{kind, bytes.subspan(start, end - start), end};
    };
    const auto placeOf = [&](std::size_t start, auto wanted) {
        while (start < bytes.size() && !wanted(bytes[start])) ++start;
        return start;
    };
    const auto nameFrom = [&](std::size_t start) {
        return withPayload(start, placeOf(start, [](u8 letter) { return bit(letter, 7); }) + 1);
    };
    if (kind == Colon) return {kind, {}, 1};
    if (kind <= PlainName) return nameFrom(3);
    if (kind <= RealNumber) return withPayload(1, 1 + numberSize(kind));
    if (kind == Bar) return nameFrom(bytes.size() > 1 && bytes[1] == 0 ? 2 : 1);
    if (kind == Rem || kind == Apostrophe) return withPayload(1, placeOf(1, [](u8 code) { return code == 0; }));
    if (kind == FunctionPrefix) return bytes.size() < 2 ? Item{} : Item{word(kind, bytes[1]), {}, 2};
    if (kind != '"') return {kind, {}, 1};
    Item text = withPayload(1, placeOf(1, [](u8 code) { return code == 0 || code == '"'; }));
    if (text.size < bytes.size() && bytes[text.size] == '"') ++text.size;
    return text;
}

std::string nameIn(const Item& item) {
    std::string name(asText(item.payload));
    if (!name.empty()) name.back() = static_cast<char>(name.back() & 0x7F);
    return name;
}

int statementsIn(ByteView tokens) {
    int count = 0;
    for (Item item = firstItem(tokens); item.size != 0; item = firstItem(tokens)) {
        if (item.token == Colon || item.token == Then) ++count;
        tokens = tokens.subspan(item.size);
    }
    return count;
}

std::vector<ProgramLine> linesOf(ByteView program) {
    std::vector<ProgramLine> lines;
    for (std::size_t offset = 0; offset + ProgramLine::headerSize < program.size();) {
        const std::size_t length = readWord(&program[offset]);
        if (length <= ProgramLine::headerSize || length > program.size() - offset) break;
        lines.push_back({readWord(&program[offset + 2]), offset,
                         program.subspan(offset + ProgramLine::headerSize, length - ProgramLine::headerSize)});
        offset += length;
    }
    return lines;
}

std::size_t endOfLines(ByteView program) {
    const std::vector<ProgramLine> lines = linesOf(program);
    return lines.empty() ? 0 : lines.back().offset + ProgramLine::headerSize + lines.back().tokens.size();
}

}  // namespace polybasic::locomotive
