#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// How far two outputs are apart, from least to most.
enum class Likeness : u8 {
    Same,
    /// Only in blanks and line ends.
    Spacing,
    /// The same numbers written in other ways, such as .5 and 0.5.
    Notation,
    Value,
};

std::string_view nameOf(Likeness likeness);

/// An output's rows, without the blanks at their ends or empty rows at the end, which nobody can see.
std::vector<std::string> visibleRows(std::string_view output);

Likeness likenessOf(std::string_view first, std::string_view second);

/// A number as the shortest text that gives its value, however it was printed. Any other text stays as it is.
std::string canonicalNumber(std::string_view printed);

/// A row and a character in it, both from 0.
struct TextPosition {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// Where the outputs first differ by at least this much; failing that, where they first differ at all.
TextPosition firstDifference(const std::vector<std::string>& outputs, Likeness atLeast);

}  // namespace polybasic
