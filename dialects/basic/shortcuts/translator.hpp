#pragma once

#include "dialects/basic/shortcuts/instruction.hpp"
#include "dialects/basic/vm/rules.hpp"

namespace polybasic::basic {

/// Stores a number as in a real variable, and charges for that.
using RealWriter = void (*)(Vm&, u8* bytes, Value number);

/// Makes a shortcut for as many ops from `first` on as it can, for the variables as they are bound now and the types
/// that are on the value stack now. It is empty if the first op has none.
Shortcut translate(Vm& vm, const Op* first, const Rules& rules, RealWriter writeReal);

}  // namespace polybasic::basic
