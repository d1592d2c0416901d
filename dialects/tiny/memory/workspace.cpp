#include "dialects/tiny/memory/workspace.hpp"

#include "core/base/error.hpp"

namespace polybasic::tiny {

Workspace::Workspace(std::span<u8> ram) : ram_(ram.data()) {
    if (ram.size() < size) refuse("Tiny BASIC needs {} bytes of RAM", size);
}

}  // namespace polybasic::tiny
