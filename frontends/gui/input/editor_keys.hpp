#pragma once

#include "frontends/gui/app/desk.hpp"

namespace polybasic::gui {

/// Does to a text what a key, or typed text, does in an editor. `pageRows` is how many rows are in view.
void applyStroke(TextBuffer& buffer, const Stroke& stroke, int pageRows);

}  // namespace polybasic::gui
