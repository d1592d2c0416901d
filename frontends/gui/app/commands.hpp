#pragma once

#include "frontends/gui/app/desk.hpp"

namespace polybasic::gui {

/// One thing that the user can ask for: by its menu, its key and perhaps a button.
struct MenuCommand {
    const char* menu;
    const char* name;
    /// Such as "Ctrl+Shift+O", with the key as SDL names it. Empty for none.
    const char* shortcut;
    void (*run)(Desk&);
    /// Null unless it is a switch.
    bool (*isOn)(const Desk&) = nullptr;
    /// A line is drawn above it.
    bool beginsGroup = false;
};

std::span<const MenuCommand> menuCommands();
const MenuCommand& commandNamed(std::string_view name);

// The settings that commands switch and others read.
inline bool typesByPosition(const Desk& desk) { return desk.settings.flag("positional_keys"); }
inline bool scalesByWholeNumbers(const Desk& desk) { return desk.settings.flag("integer_scaling"); }
inline bool showsSidePanel(const Desk& desk) { return desk.settings.flag("side_panel", true); }
inline bool isMuted(const Desk& desk) { return desk.settings.flag("mute"); }

}  // namespace polybasic::gui
