#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {

/// Puts a written program into lines that the target takes, each with the source's number if that can be. An IF that
/// the target could not hold in one line becomes jumps. A line's row is that of the source line that it came from.
std::vector<SourceLine> layOut(Program& program, const Language& language, const Target& target);

}  // namespace polybasic::porting
