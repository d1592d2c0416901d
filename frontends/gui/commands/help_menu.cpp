#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {
namespace {

constexpr const char* aboutText =
    "polybasic " POLYBASIC_VERSION
    ": several BASIC computers in one program.\n\nThe native engine is our own interpreter, and needs no ROM. The ROM "
    "engine runs the original firmware, which 'polybasic roms add' takes from your files.";

}  // namespace

void addHelpCommands(Commands& commands, Layouts& layouts, Navigator& navigator, Settings& settings, Dialogs& dialogs) {
    const auto showHelp = [&](const char* panel) {
        if (layouts.current() != Layout::Basic) {
            layouts.show(Layout::Play);
            settings.setFlag(preference::sidePanel, true);
        }
        navigator.showPanel(panel);
    };
    const auto about = [&] { dialogs.ask("About polybasic", aboutText, {{"OK"}}); };
    commands.add({"Help", "Keywords", "Shift+F1", [showHelp] { showHelp("Keywords"); }});
    commands.add({"Help", "Keys", "", [showHelp] { showHelp("Keys"); }});
    commands.add({"Help", "About polybasic", "", about, nullptr, true});
}

}  // namespace polybasic::gui
