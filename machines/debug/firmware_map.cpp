#include "machines/debug/firmware_map.hpp"

#include <algorithm>

#include "core/base/embedded_file.hpp"
#include "core/base/text.hpp"
#include "core/cpu/processor.hpp"

namespace polybasic {

std::span<const EmbeddedFile> firmwareSymbolFiles();

FirmwareMap::FirmwareMap(const Machine& machine)
    : machine_(machine), isPaged_(machine.processor().addressBits() == 16) {
    constexpr std::string_view rangeMark = "; in RAM ", stackMark = "; stack below ";
    const Language* language = machine.profile().language;
    if (language == nullptr) return;
    for (const EmbeddedFile& file : firmwareSymbolFiles()) {
        const auto isFor = [&](std::string_view name) { return file.name.ends_with(fmt::format("/{}.sym", name)); };
        if (!isFor(language->id()) && !isFor(language->family())) continue;
        entries_.read(asBytes(file.contents));
        for (const std::string_view line : split(file.contents, '\n')) {
            if (line.starts_with(stackMark)) stackEnd_ = parseHex(line.substr(stackMark.size())).value_or(0);
            if (!line.starts_with(rangeMark)) continue;
            const std::vector<std::string_view> ends = split(line.substr(rangeMark.size()), '-');
            inRam_.emplace_back(parseHex(ends.front()).value_or(0), parseHex(ends.back()).value_or(0));
        }
    }
}

std::size_t FirmwareMap::stackDepth(std::size_t most) const {
    const u32 pointer = machine_.processor().stackPointer();
    const unsigned wordSize = machine_.processor().addressBits() / 8;
    return pointer <= stackEnd_ ? std::min<std::size_t>((stackEnd_ - pointer) / wordSize, most) : most;
}

bool FirmwareMap::holds(u32 address) const {
    // No BASIC of ours calls machine code on another processor.
    if (!isPaged_) return true;
    const PageTable& pages = machine_.board().memoryMap().pages();
    const unsigned page = low16(address) >> PageTable::pageBits;
    return pages.readPages[page] != pages.writePages[page] || std::ranges::any_of(inRam_, [&](const auto& range) {
               return address >= range.first && address <= range.second;
           });
}

}  // namespace polybasic
