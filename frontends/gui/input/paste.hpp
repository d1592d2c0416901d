#pragma once

#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Gives text to the editor if it has the focus, and otherwise types it on the active machines. Throws an InputError.
inline void pasteText(const std::string& text, KeyboardFocus& focus, const Instances& instances) {
    if (focus.target == FocusTarget::Editor) return focus.strokes.push_back({.text = text});
    if (instances.anyPaused()) refuse("nothing was pasted, because the machine is paused; F6 lets it go on");
    for (MachineInstance* instance : instances.active()) instance->live.paste(text);
}

}  // namespace polybasic::gui
