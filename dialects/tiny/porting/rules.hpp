#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::tiny {

const porting::Source& portingSource();

}  // namespace polybasic::tiny
