#pragma once

#include <memory>

#include "dialects/engine/basic_memory.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

std::unique_ptr<BasicMemory> makeMemoryReader(const Workspace& workspace);

}  // namespace polybasic::lm80c
