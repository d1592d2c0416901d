#pragma once

#include <optional>

#include "dialects/basic/vm/code.hpp"

namespace polybasic::lm80c {

/// What the interpreter keeps outside emulated memory.
struct RunState {
    enum class Phase : u8 { Commands, ColdOrWarm, Starting };

    void serialize(Archive& archive);

    std::optional<basic::Place> continuePlace;
    /// How far READ or INPUT has got in its text.
    u16 itemPointer = 0;
    /// What open calls of FN have on the original's stack.
    int functionStackBytes = 0;
    /// INPUT has used the buffer that the direct line was in.
    bool directLineOverwritten = false;
    bool listingHeld = false;
    /// The line to name in the next error, if not the current one.
    std::optional<i32> errorLine;
    Phase phase = Phase::Commands;
    /// Expressions are compiled with the original's checks of its stack only while there is little memory left.
    bool shortOfMemory = false;
    /// Interrupts are looked at one by one, since a program may have its own handlers, or have switched them off.
    bool deliversInterrupts = false;
    bool suspended = false;
    /// The Interpreter saves this one.
    bool resetKeysHeld = false;
};

}  // namespace polybasic::lm80c
