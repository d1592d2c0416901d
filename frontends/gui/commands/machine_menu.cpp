#include <imgui.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/video/crtc_6845.hpp"
#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/input/paste.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/instances/speed.hpp"

namespace polybasic::gui {

void addSwitchingCommands(Commands& commands, const Instances& instances, const MachineCatalogue& catalogue,
                          MachineSwitcher& switcher, Settings& settings) {
    const auto turn = [&](int direction) {
        const std::vector<CatalogueEntry>& entries = catalogue.entries();
        const auto index = catalogue.find(instances.current().config.machine) - entries.data();
        switcher.switchTo(switcher.configFor(entries[(index + direction + std::ssize(entries)) % std::ssize(entries)]));
    };
    const auto onRom = [&] { return instances.current().config.engine == EngineKind::Rom; };
    const auto toggleEngine = [&, onRom] {
        switcher.choose({instances.current().config.machine, onRom() ? EngineKind::Native : EngineKind::Rom});
    };
    const auto fixesBugs = [&] { return instances.current().config.fixBugs; };
    const auto toggleFixBugs = [&, fixesBugs] {
        switcher.switchTo({instances.current().config.machine, EngineKind::Native, !fixesBugs()});
    };
    commands.add({"Machine", "Next machine", "Ctrl+PageDown", [turn] { turn(1); }});
    commands.add({"Machine", "Previous machine", "Ctrl+PageUp", [turn] { turn(-1); }});
    commands.add({"Machine", "Original ROM", "Ctrl+Shift+E", toggleEngine, onRom});
    commands.add({"Machine", "Fix the firmware's bugs", "", toggleFixBugs, fixesBugs});
    commands.addToggle("Machine", "Carry the program over", "", settings, preference::carryProgram);
}

void addTypingCommands(Commands& commands, const Instances& instances, KeyboardFocus& focus, Settings& settings) {
    const auto paste = [&] {
        const char* clipboard = ImGui::GetClipboardText();
        pasteText(clipboard != nullptr ? clipboard : "", focus, instances);
    };
    const auto copyScreen = [&] {
        ImGui::SetClipboardText(joined(instances.current().machine().engine().screenText(), "\n").c_str());
    };
    commands.add({"Machine", "Paste", "Ctrl+Shift+V", paste, nullptr, true});
    commands.add({"Machine", "Copy the screen's text", "Ctrl+Shift+C", copyScreen});
    commands.addToggle("Machine", "Keys by position", "Ctrl+Shift+K", settings, preference::keysByPosition);
    commands.addToggle("Machine", "Joystick on the keys", "Ctrl+Shift+J", settings, preference::joystickOnKeys);
}

void addSpeedAndSoundCommands(Commands& commands, Speed& speed, Settings& settings) {
    commands.add(
        {"Machine", "Flat out", "F8", [&] { speed.flatOut = !speed.flatOut; }, [&] { return speed.flatOut; }, true});
    commands.addToggle("Machine", "Mute", "Ctrl+Shift+M", settings, preference::mute);
}

void addHardwareCommands(Commands& commands, const Instances& instances, MachineSwitcher& switcher, Dialogs& dialogs) {
    const auto insertCartridge = [&](const std::string& path) {
        switcher.choose({instances.current().config.machine, EngineKind::Rom, false, path});
    };
    const auto chooseCartridge = [&, insertCartridge] {
        dialogs.chooseFile({"Insert a cartridge", FileRequest::Purpose::Read, "", insertCartridge});
    };
    const auto reset = [&] {
        for (MachineInstance* instance : instances.active()) instance->live.restart();
    };
    const auto takesCartridges = [&] {
        return instances.current().machine().profile().settings["cartridge"].present();
    };
    commands.add({"Machine", "Insert a cartridge...", "", chooseCartridge, nullptr, true, takesCartridges});
    const auto ejectCartridge = [&] {
        MachineConfig config = instances.current().config;
        config.cartridge.clear();
        if (config != instances.current().config) switcher.choose(config);
    };
    commands.add({"Machine", "Eject the cartridge", "", ejectCartridge, nullptr, false, takesCartridges});
    const auto crtc = [&] { return instances.current().machine().board().find<Crtc6845>(); };
    constexpr std::array crtcNames{"CRTC type 0 (HD6845S)", "CRTC type 1 (UM6845R)", "CRTC type 2 (MC6845)"};
    for (std::size_t index = 0; index < crtcNames.size(); ++index) {
        const auto type = static_cast<CrtcType>(index);
        const auto choose = [&, crtc, type] {
            crtc()->chooseType(type);
            instances.current().debugger().timeline().touch();
        };
        commands.add({"Machine", crtcNames[index], "", choose,
                      [crtc, type] { return crtc() != nullptr && crtc()->type() == type; }, index == 0,
                      [crtc] { return crtc() != nullptr; }});
    }
    commands.add({"Machine", "Add ROMs...", "", [&] { switcher.chooseAndAddRoms(); }, nullptr, true});
    commands.add({"Machine", "Reset", "Ctrl+Shift+R", reset});
}

}  // namespace polybasic::gui
