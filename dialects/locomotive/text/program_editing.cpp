#include "dialects/locomotive/text/program_editing.hpp"

#include "dialects/locomotive/text/lister.hpp"

namespace polybasic::locomotive {

void ProgramEditor::merge(ByteView program) {
    Bytes typed(program.begin(), program.end());
    restoreTypedForm(typed);
    for (const ProgramLine& line : linesOf(typed)) lines_[line.number].assign(line.tokens.begin(), line.tokens.end());
}

std::size_t ProgramEditor::erase(u16 first, u16 last) {
    return std::erase_if(lines_, [&](const auto& line) { return line.first >= first && line.first <= last; });
}

bool ProgramEditor::renumber(u16 newFirst, u16 oldFirst, u16 step) {
    std::map<u16, u16> newNumbers;
    unsigned next = newFirst;
    for (const auto& [number, tokens] : lines_) {
        if (number < oldFirst ? number >= newFirst : next > 0xFFFF) return false;
        newNumbers[number] = number < oldFirst ? number : low16(next);
        if (number >= oldFirst) next += step;
    }
    std::map<u16, Bytes> renumbered;
    for (auto& [number, tokens] : lines_) {
        std::span<u8> rest = tokens;
        for (Item item = firstItem(rest); item.size != 0; rest = rest.subspan(item.size), item = firstItem(rest)) {
            if (item.token != token::LineNumber) continue;
            const u16 target = readWord(&rest[1]);
            if (newNumbers.contains(target)) {
                writeWord(&rest[1], newNumbers[target]);
            } else {
                looseJumps.push_back({target, newNumbers[number]});
            }
        }
        renumbered[newNumbers[number]] = std::move(tokens);
    }
    lines_ = std::move(renumbered);
    return true;
}

Bytes ProgramEditor::program() const {
    Bytes bytes;
    for (const auto& [number, tokens] : lines_) {
        const std::size_t length = ProgramLine::headerSize + tokens.size();
        bytes.insert(bytes.end(), {low8(length), high8(length), low8(number), high8(number)});
        bytes.insert(bytes.end(), tokens.begin(), tokens.end());
    }
    bytes.resize(bytes.size() + 2);
    return bytes;
}

}  // namespace polybasic::locomotive
