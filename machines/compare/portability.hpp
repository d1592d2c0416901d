#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic {

/// What would fail, or mean something else, if a listing were run in this dialect: the dialect's own check, and what
/// its words are in the other dialects. In the order of the file; columns count its characters.
std::vector<Finding> checkPortability(ByteView listing, const Language& language);

}  // namespace polybasic
