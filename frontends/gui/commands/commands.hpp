#pragma once

#include <span>

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/app/settings.hpp"

namespace polybasic::gui {

/// One thing that the user can ask for: by its menu, its key and perhaps a button.
struct MenuCommand {
    const char* menu;
    const char* name;
    /// Such as "Ctrl+Shift+O", with the key as SDL names it. Empty for none.
    const char* shortcut;
    Action run;
    /// Null unless it is a switch.
    std::function<bool()> isOn;
    /// A line is drawn above it.
    bool beginsGroup = false;
    /// Whether the current machine has what it is about. Null if every machine has.
    std::function<bool()> applies;
};

/// All that the user can ask for, in the order of the menus. They are added at the start, and then stay where they are.
class Commands {
public:
    explicit Commands(ActionQueue& actions) : actions_(actions) {}

    void add(MenuCommand command) { commands_.push_back(std::move(command)); }
    /// A switch that does nothing but turn a setting on and off.
    void addToggle(const char* menu, const char* name, const char* shortcut, Settings& settings, Flag flag);

    [[nodiscard]] std::span<const MenuCommand> all() const { return commands_; }
    /// There must be one of that name.
    [[nodiscard]] const MenuCommand& named(std::string_view name) const;
    /// It runs after the frame.
    void post(const MenuCommand& command) const { actions_.post(command.run); }

private:
    ActionQueue& actions_;
    std::vector<MenuCommand> commands_;
};

}  // namespace polybasic::gui
