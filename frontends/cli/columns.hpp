#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {

/// Prints rows of equally many cells, with two blanks after the widest cell of each column.
inline void printColumns(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < widths.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < widths.size(); ++column)
            line += fmt::format("{:<{}}", row[column], widths[column] + 2);
        fmt::print("{}\n", withoutControls(trimmedRight(line)));
    }
}

}  // namespace polybasic
