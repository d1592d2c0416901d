#pragma once

#include "dialects/basic/porting/analysis.hpp"

namespace polybasic::porting {

/// Pairs the ends of each loop, and rewrites those that the target would run differently, or does not have.
void portLoops(Program& program, const Analysis& analysis, const Survey& survey);

}  // namespace polybasic::porting
