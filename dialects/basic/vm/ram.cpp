#include "dialects/basic/vm/ram.hpp"

#include <cstring>

#include "core/base/error.hpp"
#include "core/bus/board.hpp"

namespace polybasic::basic {

Ram::Ram(Board& board) : bytes_(board.memory("ram").data()) {
    if (board.memory("ram").size() < size) refuse("the memory 'ram' needs 0x10000 bytes, even if fewer are mapped");
}

void Ram::write(unsigned address, ByteView bytes) const {
    const std::span<u8> target = range(address, bytes.size());
    if (!target.empty()) std::memmove(target.data(), bytes.data(), target.size());
}

}  // namespace polybasic::basic
