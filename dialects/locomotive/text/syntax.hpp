#pragma once

#include "dialects/basic/syntax/grammar.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

const syntax::Grammar& grammar(Version version);

}  // namespace polybasic::locomotive
