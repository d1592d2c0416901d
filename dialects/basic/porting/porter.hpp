#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::porting {

struct PortedProgram {
    /// In the target's codes. A line's row is that of the source line that it came from.
    std::vector<SourceLine> lines;
    /// An error for each statement that could not be ported, and a warning for what will be a little different.
    std::vector<Finding> findings;
};

/// `ramSize` is the target's. Throws an InputError if there are no rules for one of the two.
PortedProgram portProgram(std::span<const SourceLine> lines, const Language& from, const Language& to,
                          std::size_t ramSize);

}  // namespace polybasic::porting
