#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/tiny/runtime/hardware.hpp"

namespace polybasic::tiny {

/// Tries each line by itself on the real statements, with every branch taken and nothing attached.
/// A fault in a line that the program cannot reach is only a warning.
std::vector<Finding> checkListing(std::span<const SourceLine> lines, Version version);

}  // namespace polybasic::tiny
