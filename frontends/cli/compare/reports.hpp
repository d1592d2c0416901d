#pragma once

#include "machines/compare/comparison.hpp"

namespace polybasic {

/// Columns that fit this many characters.
std::string textReport(const Comparison& comparison, std::size_t width);
std::string jsonReport(const Comparison& comparison);
/// One page that needs no other file.
std::string htmlReport(const Comparison& comparison, const std::string& title, std::string_view listing);

// The sentences that the text and the page share.
std::string labelOfGroup(const Comparison& comparison, const std::vector<std::size_t>& group);
std::string describeVerdict(const Comparison& comparison);
/// Ends in a colon; the values follow.
std::string describeDivergence(const Divergence& divergence);
/// The time that the real machine would take.
std::string describeTime(const ContenderRun& run);

}  // namespace polybasic
