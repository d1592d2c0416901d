#pragma once

#include "core/base/archive.hpp"

namespace polybasic::locomotive {

class Interpreter;

/// Loads the dialect's part of a state of version 1, in which the firmware kept its variables outside emulated memory,
/// and puts them where they are now.
void readFirstLayout(Archive& archive, Interpreter& machine);

}  // namespace polybasic::locomotive
