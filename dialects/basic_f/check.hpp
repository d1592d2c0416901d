#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::basic_f {

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const Language& language);

}  // namespace polybasic::basic_f
