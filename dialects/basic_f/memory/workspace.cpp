#include "dialects/basic_f/memory/workspace.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/bus/board.hpp"

namespace polybasic::basic_f {

Workspace::Workspace(Board& board) : ram_(board.memory("ram")) {
    if (ram_.size() < 0x1000 || end() > 0x10000)
        refuse("BASIC-F needs a memory \"ram\" of 4 to 36 KiB, mapped from 0x7000");
}

std::span<u8> Workspace::between(u32 start, u32 end) const {
    if (start < at::ramStart || start >= this->end() || end <= start) return {};
    return ram_.subspan(start - at::ramStart, std::min(end, this->end()) - start);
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
