#pragma once

#include <array>

#include "frontends/gui/host/theme.hpp"

namespace polybasic::gui {

/// Compared machines that agree share a colour.
inline ImU32 inkOfGroup(std::size_t group) {
    constexpr std::array inks{colour::green, colour::blue, colour::orange, colour::violet, colour::cyan, colour::amber};
    return inks[group % inks.size()];
}

}  // namespace polybasic::gui
