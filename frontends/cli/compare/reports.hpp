#pragma once

#include "machines/compare/wording.hpp"

namespace polybasic {

/// Columns that fit this many characters.
std::string textReport(const Comparison& comparison, std::size_t width);
std::string jsonReport(const Comparison& comparison);
/// One page that needs no other file.
std::string htmlReport(const Comparison& comparison, const std::string& title, std::string_view listing);

}  // namespace polybasic
