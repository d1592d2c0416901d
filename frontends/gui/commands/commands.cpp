#include "frontends/gui/commands/commands.hpp"

#include <algorithm>

namespace polybasic::gui {

void Commands::addToggle(const char* menu, const char* name, const char* shortcut, Settings& settings, Flag flag) {
    add({menu, name, shortcut, [&settings, flag] { settings.setFlag(flag, !settings.flag(flag)); },
         [&settings, flag] { return settings.flag(flag); }});
}

const MenuCommand& Commands::named(std::string_view name) const {
    return *std::ranges::find_if(commands_, [&](const MenuCommand& command) { return command.name == name; });
}

}  // namespace polybasic::gui
