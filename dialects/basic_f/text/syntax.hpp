#pragma once

#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic::basic_f {

const syntax::Grammar& grammar();

}  // namespace polybasic::basic_f
