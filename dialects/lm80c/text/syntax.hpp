#pragma once

#include "dialects/basic/syntax/grammar.hpp"

namespace polybasic::lm80c {

/// Of all versions: one that lacks a keyword reads it as a name.
const syntax::Grammar& grammar();

}  // namespace polybasic::lm80c
