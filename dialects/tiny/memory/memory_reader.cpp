#include "dialects/tiny/memory/memory_reader.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/bus/board.hpp"
#include "core/video/cell_display.hpp"
#include "dialects/tiny/keywords.hpp"

namespace polybasic::tiny {
namespace {

constexpr u32 offsetOf(Variable variable) { return Workspace::Variables + 4 * variable; }

Variable locate(const VariableInfo& variable, std::span<const int> subscripts) {
    if (variable.name.size() == 1 && isUpper(variable.name[0])) return firstLetter + (variable.name[0] - 'A');
    if (variable.name == "@" && subscripts.size() == 1 && static_cast<unsigned>(subscripts[0]) < arraySize)
        return subscripts[0];
    refuse("Tiny BASIC has only the variables A to Z and @0 to @99");
}

}  // namespace

MemoryReader::MemoryReader(Board& board) : workspace_(board.memory("ram")), disks_(board) {}

std::vector<VariableInfo> MemoryReader::variables() const {
    std::vector<VariableInfo> all;
    for (unsigned letter = 0; letter < letterCount; ++letter) {
        all.push_back({.name = {static_cast<char>('A' + letter)}, .address = offsetOf(firstLetter + letter)});
    }
    all.push_back({.name = "@", .extents = {arraySize}, .address = offsetOf(0)});
    return all;
}

VariableValue MemoryReader::value(const VariableInfo& variable, std::span<const int> subscripts) const {
    const i32 number = workspace_.value(locate(variable, subscripts));
    return {std::to_string(number), static_cast<double>(number)};
}

void MemoryReader::assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) {
    const auto number = parseInteger(trimmed(text));
    if (!number || *number != static_cast<i32>(*number)) refuse("'{}' is not a whole number of 32 bits", text);
    workspace_.assign(locate(variable, subscripts), static_cast<i32>(*number));
}

std::vector<MemoryRegion> MemoryReader::regions() const {
    return {{"screen", Workspace::Cells, CellDisplay::cellCount}, {"array", offsetOf(0), 4 * arraySize},
            {"TIME counter", offsetOf(timeCounter), 4},           {"variables", offsetOf(firstLetter), 4 * letterCount},
            {"line buffer", Workspace::LineBuffer, lineSize + 1}, {"GOSUB stack", Workspace::GosubStack, gosubLimit}};
}

std::vector<OpenBlock> openCalls(Workspace workspace) {
    std::vector<OpenBlock> calls;
    for (int depth = 0; depth < workspace.callDepth(); ++depth) {
        const int returnLine = workspace[Workspace::GosubStack + depth];
        calls.push_back({"GOSUB", returnLine - 1, fmt::format("returns to line {}", returnLine)});
    }
    return calls;
}

}  // namespace polybasic::tiny
