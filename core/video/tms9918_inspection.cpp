// The chip as the debugger sees it.
#include <fmt/core.h>

#include "core/video/tms9918.hpp"

namespace polybasic {

std::vector<RegisterValue> Tms9918::registers() const {
    static constexpr std::array modeNames{"graphics I", "graphics II", "multicolour", "text"};
    const auto at = [](const char* table, unsigned address) { return fmt::format("{} at {:04X}", table, address); };
    const auto when = [](bool condition, const char* words) { return condition ? words : ""; };
    const std::array<std::string, 8> meanings{
        modeNames[static_cast<std::size_t>(mode())],
        fmt::format("display {}, interrupt {}, {} sprites{}", displayEnabled() ? "on" : "off",
                    interruptEnabled() ? "on" : "off", bit(registers_[1], 1) ? "16x16" : "8x8",
                    when(bit(registers_[1], 0), " magnified")),
        at("names", nameTable()),
        at("colours", colourTable()),
        at("patterns", patternTable()),
        at("sprites", spriteTable()),
        at("sprite patterns", spritePatternTable()),
        fmt::format("text colour {}, backdrop {}", registers_[7] >> 4, registers_[7] & 0x0F)};

    std::vector<RegisterValue> values;
    for (std::size_t index = 0; index < meanings.size(); ++index) {
        values.push_back({fmt::format("R{}", index), registers_[index], 8, meanings[index]});
    }
    values.push_back({"status", status_, 8,
                      fmt::format("{}{}{}sprite {}", when((status_ & frameFlag) != 0, "frame, "),
                                  when((status_ & collisionFlag) != 0, "collision, "),
                                  when((status_ & fifthSpriteFlag) != 0, "fifth "), status_ & spriteNumberMask)});
    values.push_back({"address", address_, 14, when(secondByte_, "waiting for the second byte")});
    values.push_back({"line", static_cast<u32>(linesAt(now()) % linesPerFrame_), 9});
    return values;
}

std::vector<MemorySpace> Tms9918::memorySpaces() {
    return {{.name = "vram",
             .size = vramSize,
             .read = [this](u32 address) { return vram_[address % vramSize]; },
             .write = [this](u32 address, u8 value) { editVram()[address % vramSize] = value; },
             .regions = [this] { return regions(); }}};
}

std::vector<MemoryRegion> Tms9918::regions() const {
    constexpr unsigned rows = activeHeight / 8;
    constexpr unsigned colourGroups = 32;
    const unsigned patternsSize = inThirds() ? 3 * patternSetSize : patternSetSize;
    std::vector<MemoryRegion> found{{"names", nameTable(), columns() * rows},
                                    {"patterns", patternTable(), patternsSize}};
    if (mode() == Mode::Text) return found;
    if (mode() != Mode::Multicolour) {
        found.push_back({"colours", colourTable(), inThirds() ? patternsSize : colourGroups});
    }
    found.push_back({"sprites", spriteTable(), spriteTableSize});
    found.push_back({"sprite patterns", spritePatternTable(), patternSetSize});
    return found;
}

}  // namespace polybasic
