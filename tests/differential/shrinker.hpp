#pragma once

#include "tests/differential/engine_pair.hpp"

namespace polybasic::differential {

/// Drops lines and simplifies what is left, for as long as the engines still differ.
void shrink(Trial& trial, const Grammar& grammar, EnginePair& engines);

}  // namespace polybasic::differential
