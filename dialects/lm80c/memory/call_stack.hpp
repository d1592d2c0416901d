#pragma once

#include "dialects/engine/engine.hpp"
#include "dialects/lm80c/keywords.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

// What the debugger shows of a running program, for both engines.

/// How many colons and THENs outside quotes lie between a line's text and an address in it.
int statementsBetween(const basic::Ram& ram, const Keywords& keywords, u16 lineText, u16 address);
/// Such as "I TO 10 STEP 2". `variable` is the address of its value.
std::string describeLoop(const basic::Ram& ram, u16 variable, u32 limit, u32 step);

/// Where the firmware is when it is about to run the statement at `text`.
StatementPlace firmwarePlace(const Workspace& workspace, u16 text, u16 frames);
/// The firmware's FOR and GOSUB frames, the innermost of which is at `frames`.
std::vector<OpenBlock> firmwareBlocks(const Workspace& workspace, u16 frames);

/// Nothing for the number that stands for a direct command.
inline std::optional<int> lineNumbered(u16 number) {
    return number == 0xFFFF ? std::nullopt : std::optional<int>(number);
}

}  // namespace polybasic::lm80c
