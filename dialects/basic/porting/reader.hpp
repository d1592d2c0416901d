#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {

/// The source in neutral BASIC. Its strings and remarks are in the target's codes.
Program readProgram(std::vector<syntax::Line> lines, const Language& from, const Language& to, Survey& survey);

}  // namespace polybasic::porting
