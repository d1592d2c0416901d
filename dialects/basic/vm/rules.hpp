#pragma once

#include "dialects/basic/vm/control_stack.hpp"
#include "dialects/basic/vm/error.hpp"

namespace polybasic::basic {

/// Where the dialects differ in what the shared ops do.
struct Rules {
    ErrorCodes errors;
    bool firstSubscriptFastest = true;
    OlderLoop olderLoop = OlderLoop::ClosedIfSameStatement;
    /// With STEP 0: whether the loop ends when the variable equals the limit, or only once it is above it.
    bool zeroStepEndsAtLimit = true;
    /// Otherwise an integer loop variable that overflows is an error.
    bool integerLoopEndsOnOverflow = false;
    u8 gosubBytes = 0;
    u8 integerLoopBytes = 0;
    u8 realLoopBytes = 0;
    /// Whether one integer divided by another is an integer.
    bool wholeQuotients = false;
    /// What it takes to add, subtract, multiply or compare an integer and a real, beyond two reals.
    Cycles mixedOperandsCost = 0;
};

}  // namespace polybasic::basic
