#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

void addViewCommands(Commands& commands, Layouts& layouts, Settings& settings) {
    const auto addLayout = [&](Layout layout, const char* shortcut) {
        commands.add({"View", titleOf(layout), shortcut, [&layouts, layout] { layouts.show(layout); },
                      [&layouts, layout] { return layouts.current() == layout; }});
    };
    addLayout(Layout::Play, "Ctrl+F1");
    addLayout(Layout::Basic, "Ctrl+F2");
    addLayout(Layout::Hardware, "Ctrl+F3");
    addLayout(Layout::Compare, "Ctrl+F4");
    commands.add({"View", "Full screen", "Alt+Return", [&] { layouts.toggleFullScreen(); },
                  [&] { return layouts.fullScreen(); }, true});
    commands.addToggle("View", "Integer scaling", "", settings, preference::integerScaling);
    commands.addToggle("View", "Side panel in Play", "", settings, preference::sidePanel);
    commands.add({"View", "Reset the layout", "", [&] { settings.eraseAll("layout."); }});
}

}  // namespace polybasic::gui
