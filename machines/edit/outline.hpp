#pragma once

#include "machines/edit/mentions.hpp"

namespace polybasic {

/// What some GOSUB calls, or a DEF FN.
struct Routine {
    /// A label, a function's name, or a line's number with the remark in or above it.
    std::string name;
    Mention definition;
    /// That of the first RETURN which no IF guards, unless another subroutine begins before it.
    int lastRow = 1;
};

/// In the order of the text.
std::vector<Routine> outlineOf(const SourceText& text, std::span<const Mention> mentions);

}  // namespace polybasic
