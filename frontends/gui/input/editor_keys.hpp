#pragma once

#include "frontends/gui/input/keyboard_focus.hpp"
#include "machines/live/text_buffer.hpp"

namespace polybasic::gui {

/// Does to a text what a key, or typed text, does in an editor. `pageRows` is how many rows are in view.
void applyStroke(TextBuffer& buffer, const KeyStroke& stroke, int pageRows);

}  // namespace polybasic::gui
