#include "dialects/basic/vm/ram.hpp"

#include "core/base/error.hpp"
#include "core/bus/board.hpp"

namespace polybasic::basic {

Ram::Ram(Board& board) : bytes_(board.memory("ram").data()) {
    if (board.memory("ram").size() < size) refuse("the memory 'ram' needs 0x10000 bytes, even if fewer are mapped");
}

}  // namespace polybasic::basic
