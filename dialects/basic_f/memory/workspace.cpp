#include "dialects/basic_f/memory/workspace.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/bus/board.hpp"

namespace polybasic::basic_f {

Workspace::Workspace(Board& board) : ram_(board) {
    constexpr u32 consoleRamEnd = 0x8000;
    while (end_ < basic::Ram::size && board.memoryMap().shows(low16(end_), ram_.range(end_, 1)))
        end_ += PageTable::pageSize;
    if (end_ < consoleRamEnd)
        refuse("BASIC-F needs the memory 'ram' mapped at its own addresses from 0x7000 to 0x7FFF at least");
}

std::span<u8> Workspace::between(u32 start, u32 end) const {
    if (start < at::ramStart || start >= this->end() || end <= start) return {};
    return ram_.range(start, std::min(end, this->end()) - start);
}

void Workspace::loadProgram(ByteView program) const {
    const u16 start = word(at::programStart);
    const std::span<u8> room = between(start, word(at::workArea) - 2U);
    if (program.size() > room.size())
        refuse("the program takes {} bytes, and the machine has room for {}", program.size(), room.size());
    std::ranges::copy(program, room.begin());
    setWord(at::variablesStart, start + program.size());
    setWord(at::variablesEnd, start + program.size());
    setWord(at::continueAddress, 0);
}

}  // namespace polybasic::basic_f
