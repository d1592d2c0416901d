#pragma once

#include "machines/compare/comparison.hpp"

namespace polybasic {

// The sentences that all reports of a comparison share.
std::string labelOfGroup(const Comparison& comparison, const std::vector<std::size_t>& group);
std::string describeVerdict(const Comparison& comparison);
/// Ends in a colon; the values follow.
std::string describeDivergence(const Divergence& divergence);
/// The time that the real machine would take.
std::string describeTime(const ContenderRun& run);

}  // namespace polybasic
