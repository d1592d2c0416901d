#pragma once

#include "dialects/locomotive/language.hpp"

namespace polybasic::locomotive {

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const LocomotiveBasic& language);

}  // namespace polybasic::locomotive
