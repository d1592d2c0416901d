#pragma once

#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic::tiny {

const syntax::Grammar& grammar();

}  // namespace polybasic::tiny
