// The part of the Vm that finds out what a write to memory has done to the compiled code, and drops no more than that.

#include "core/base/text.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

void Vm::recheckMemory() {
    if (code.layout.changed(ram)) rebindVariables();
    const ByteView text = programText();
    if (text.size() != compiledText_.size()) return programChanged();
    if (asText(text) == asText(compiledText_)) return;
    // Whole blocks compare far faster than bytes.
    constexpr std::size_t blockSize = 256;
    for (std::size_t offset = 0; offset < compiledText_.size(); ++offset) {
        if (offset % blockSize == 0 &&
            asText(text).substr(offset, blockSize) == asText(compiledText_).substr(offset, blockSize)) {
            offset += blockSize - 1;
        } else if (text[offset] != compiledText_[offset]) {
            recheckLineAt(text, offset);
        }
    }
}

void Vm::memoryWritten(u16 address) {
    if (code.layout.changedAt(ram, address)) return recheckMemory();
    const ByteView text = programText();
    const std::size_t offset = low16(address - (text.data() - &ram[0]));
    if (offset >= text.size()) return;
    if (text.size() != compiledText_.size()) return programChanged();
    if (text[offset] != compiledText_[offset]) recheckLineAt(text, offset);
}

void Vm::rebindVariables() {
    code.unbindVariables();
    code.layout.watch(ram, listLayout());
}

void Vm::recheckLineAt(ByteView text, std::size_t offset) {
    if (offset >= uncompiled_.first && offset < uncompiled_.end && uncompiled_.harmless[text[offset]]) {
        compiledText_[offset] = text[offset];
        return;
    }
    const std::size_t start = text.data() - &ram[0];
    const std::vector<LineStart>& lines = code.lines();
    const auto next = std::ranges::upper_bound(lines, low16(start + offset), {}, &LineStart::address);
    if (next == lines.begin() || next[-1].address < start) return programChanged();
    const std::size_t first = next[-1].address - start;
    const std::size_t end = next == lines.end() ? text.size() : std::min(next->address - start, text.size());
    const ByteView line = text.subspan(first, end - first);
    const std::span<u8> compiled = std::span(compiledText_).subspan(first, line.size());
    const Bytes outline = outlineOf(line);
    if (outline != outlineOf(compiled)) return programChanged();
    bool isStale = false;
    for (std::size_t at = 0; at < line.size(); ++at)
        isStale |= line[at] != compiled[at] && outline[at] != uncompiledByte;
    std::ranges::copy(line, compiled.begin());
    if (isStale) return code.forget(low16(start + first), low16(start + end - 1));

    if (offset < uncompiled_.first || offset >= uncompiled_.end) uncompiled_ = {offset, offset};
    // A byte that is not marked may happen to have the mark's value.
    const auto isMarked = [&](std::size_t at) {
        return outline[at - first] == uncompiledByte && text[at] != uncompiledByte;
    };
    while (uncompiled_.first > first && isMarked(uncompiled_.first - 1)) --uncompiled_.first;
    while (uncompiled_.end < end && isMarked(uncompiled_.end)) ++uncompiled_.end;
    uncompiled_.harmless.set(text[offset]);
}

void Vm::programChanged() {
    code.forgetAll();
    compiledText_.clear();
}

void Vm::memoryEdited() {
    code.unbindVariables();
    programChanged();
}

}  // namespace polybasic::basic
