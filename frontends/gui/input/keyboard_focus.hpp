#pragma once

#include <string>
#include <vector>

#include "core/base/types.hpp"

namespace polybasic::gui {

enum class FocusTarget : u8 { Machine, Editor, Memory };

/// A key, by its SDL key code, or else some text, for the panel that has the focus.
struct KeyStroke {
    int key = 0;
    bool control = false;
    bool shift = false;
    std::string text;
};

/// Where the host's keys go, unless a field or a dialog has them.
struct KeyboardFocus {
    FocusTarget target = FocusTarget::Machine;
    /// What the focused panel is to take as it is next drawn.
    std::vector<KeyStroke> strokes;
};

}  // namespace polybasic::gui
