#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const Language& language, const Version& version);

}  // namespace polybasic::lm80c
