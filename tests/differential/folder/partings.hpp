#pragma once

#include "tests/differential/folder/twin_runs.hpp"

namespace polybasic::differential {

/// Where the two runs part, a line each: their ends, output, text screens and pictures. Empty if they do not.
std::vector<std::string> partingsOf(const TwinRuns& runs, double picturePercent);

/// The statements whose times differ most, a line each.
std::vector<std::string> slowAndFastStatements(const TwinRuns& runs, std::size_t most);

}  // namespace polybasic::differential
