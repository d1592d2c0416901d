#pragma once

#include "dialects/basic_f/memory/workspace.hpp"
#include "dialects/engine/engine.hpp"

/// Where the firmware is in a program, read from its memory for the debugger.
namespace polybasic::basic_f {

/// The loops and calls on a stack that begins at this address, innermost last.
std::vector<OpenBlock> openBlocksAt(const Workspace& workspace, u16 stackAddress);
int callDepthAt(const Workspace& workspace, u16 stackAddress);

/// The statement of the program or the direct command that ends at this address. Nothing for one inside EXE.
std::optional<StatementPlace> placeBefore(const Workspace& workspace, u16 address);

/// As `OpenBlock::detail` has it, for the loop over the variable whose value lies at this address.
std::string describeLoop(const Workspace& workspace, u16 valueAddress, std::string_view limit, std::string_view step);

}  // namespace polybasic::basic_f
