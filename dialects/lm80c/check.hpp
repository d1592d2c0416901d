#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/lm80c/model.hpp"

namespace polybasic::lm80c {

std::vector<Finding> checkListing(std::span<const SourceLine> lines, const Model& model);

}  // namespace polybasic::lm80c
