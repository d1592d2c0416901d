#include "frontends/gui/app/commands.hpp"

#include <imgui.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/gui/app/file_actions.hpp"
#include "frontends/gui/app/run_actions.hpp"
#include "machines/files/state_file.hpp"

namespace polybasic::gui {
namespace {

using Purpose = FileRequest::Purpose;
using Step = Debugger::Step;

void newProgram(Desk& desk) {
    replaceDocument(desk, [&desk] {
        desk.station().document.open("", "Untitled");
        if (desk.arrangement() != Arrangement::Compare) desk.arrange(Arrangement::Basic);
        desk.focus = Focus::Editor;
    });
}

void chooseFileToOpen(Desk& desk) {
    desk.chooseFile({"Open a program, disk, tape or state", Purpose::Read, "",
                     [&desk](const std::string& path) { openFile(desk, path); }});
}

void saveStateFile(Desk& desk) {
    Machine& machine = desk.station().machine();
    desk.chooseFile({"Save the state", Purpose::Write, machine.profile().id + ".state",
                     [&desk, state = encodeState(machine)](const std::string& path) {
                         writeFile(path, state);
                         desk.notify("Saved " + path);
                     }});
}

std::string quickStatePath(const Desk& desk) {
    const Model& model = desk.station().model;
    return fmt::format("{}/states/{}-{}.state", dataFolder(), fileStem(model.machine), nameOf(model.engine));
}

void quickSave(Desk& desk) {
    createFolders(dataFolder() + "/states");
    writeFile(quickStatePath(desk), encodeState(desk.station().machine()));
    desk.notify("Saved " + quickStatePath(desk));
}

void quickLoad(Desk& desk) {
    if (!fileExists(quickStatePath(desk))) return desk.notify("This machine has no quick state yet");
    openFile(desk, quickStatePath(desk));
}

void insertCartridge(Desk& desk) {
    desk.chooseFile({"Insert a cartridge", Purpose::Read, "", [&desk](const std::string& path) {
                         desk.switchTo({desk.station().model.machine, EngineKind::Rom, false, path});
                     }});
}

template <int Direction>
void turnToMachine(Desk& desk) {
    const std::vector<Desk::Choice>& choices = desk.choices();
    const auto index =
        std::ranges::find(choices, desk.station().model.machine, &Desk::Choice::machine) - choices.begin();
    desk.switchTo(desk.modelFor(choices[(index + Direction + std::ssize(choices)) % std::ssize(choices)]));
}

void toggleEngine(Desk& desk) {
    const Model& model = desk.station().model;
    desk.switchTo({model.machine, model.engine == EngineKind::Rom ? EngineKind::Native : EngineKind::Rom});
}

void toggleFixBugs(Desk& desk) {
    const Model& model = desk.station().model;
    desk.switchTo({model.machine, EngineKind::Native, !model.fixBugs});
}

template <Arrangement Which>
MenuCommand arrangementCommand(const char* shortcut) {
    return {"View", arrangementNames[static_cast<std::size_t>(Which)], shortcut,
            [](Desk& desk) { desk.arrange(Which); }, [](const Desk& desk) { return desk.arrangement() == Which; }};
}

void showHelp(Desk& desk, const char* panel) {
    if (desk.arrangement() != Arrangement::Basic) {
        desk.arrange(Arrangement::Play);
        desk.settings.setFlag("side_panel", true);
    }
    desk.wantedPanel = panel;
}

void about(Desk& desk) {
    desk.ask(
        "About polybasic",
        "polybasic " POLYBASIC_VERSION
        ": four BASIC computers in one program.\n\nThe native engine is our own interpreter, and needs no ROM. The ROM "
        "engine runs the original firmware, which 'polybasic roms add' takes from your files.",
        {{"OK"}});
}

bool carriesProgram(const Desk& desk) { return desk.settings.flag("carry_program"); }

}  // namespace

std::span<const MenuCommand> menuCommands() {
    static const std::vector<MenuCommand> commands{
        {"File", "New program", "Ctrl+Shift+N", newProgram},
        {"File", "Open...", "Ctrl+Shift+O", chooseFileToOpen},
        {"File", "Save program", "Ctrl+Shift+S", [](Desk& desk) { saveDocument(desk, desk.station(), false); }},
        {"File", "Save program as...", "", [](Desk& desk) { saveDocument(desk, desk.station(), true); }},
        {"File", "Save state...", "", saveStateFile, nullptr, true},
        {"File", "Load state...", "", chooseFileToOpen},
        {"File", "Quick save", "Ctrl+F5", quickSave},
        {"File", "Quick load", "Ctrl+F7", quickLoad},
        {"File", "Screenshot...", "F12", saveScreenshot, nullptr, true},
        {"File", "Record sound...", "Shift+F12", toggleRecording,
         [](const Desk& desk) { return desk.recorder != nullptr; }},
        {"File", "Quit", "Ctrl+Shift+Q", quit, nullptr, true},

        {"Machine", "Next machine", "Ctrl+PageDown", turnToMachine<1>},
        {"Machine", "Previous machine", "Ctrl+PageUp", turnToMachine<-1>},
        {"Machine", "Original ROM", "Ctrl+Shift+E", toggleEngine,
         [](const Desk& desk) { return desk.station().model.engine == EngineKind::Rom; }},
        {"Machine", "Fix the firmware's bugs", "", toggleFixBugs,
         [](const Desk& desk) { return desk.station().model.fixBugs; }},
        {"Machine", "Carry the program over", "",
         [](Desk& desk) { desk.settings.setFlag("carry_program", !carriesProgram(desk)); }, carriesProgram},
        {"Machine", "Paste", "Ctrl+Shift+V", paste, nullptr, true},
        {"Machine", "Copy the screen's text", "Ctrl+Shift+C",
         [](Desk& desk) {
             ImGui::SetClipboardText(joined(desk.station().machine().engine().screenText(), "\n").c_str());
         }},
        {"Machine", "Keys by position", "Ctrl+Shift+K",
         [](Desk& desk) { desk.settings.setFlag("positional_keys", !typesByPosition(desk)); }, typesByPosition},
        {"Machine", "Flat out", "F8", [](Desk& desk) { desk.flatOut = !desk.flatOut; },
         [](const Desk& desk) { return desk.flatOut; }, true},
        {"Machine", "Mute", "Ctrl+Shift+M", [](Desk& desk) { desk.settings.setFlag("mute", !isMuted(desk)); }, isMuted},
        {"Machine", "Insert a cartridge...", "", insertCartridge, nullptr, true},
        {"Machine", "Reset", "Ctrl+Shift+R",
         [](Desk& desk) {
             for (Station* station : desk.active()) station->live.restart();
         }},

        {"Run", "Run or continue", "F5", runOrContinue},
        {"Run", "Run from the start", "Ctrl+Shift+F5",
         [](Desk& desk) { startProgram(desk, Document::Start::Running); }},
        {"Run", "Load without running", "", [](Desk& desk) { startProgram(desk, Document::Start::No); }},
        {"Run", "Pause", "F6", togglePause, anyPaused},
        {"Run", "Break", "Shift+F5",
         [](Desk& desk) {
             for (Station* station : desk.active()) station->live.pressBreak();
         }},
        {"Run", "Step over", "F10", [](Desk& desk) { step(desk, Step::Over); }, nullptr, true},
        {"Run", "Step into", "F11", [](Desk& desk) { step(desk, Step::Into); }},
        {"Run", "Step out", "Shift+F11", [](Desk& desk) { step(desk, Step::Out); }},
        {"Run", "Step back", "F7", stepBack},
        {"Run", "Rewind a second", "Shift+F7", [](Desk& desk) { rewindBy(desk, 1); }},
        {"Run", "Breakpoint at the caret", "F9", toggleBreakpointAtCaret, nullptr, true},

        arrangementCommand<Arrangement::Play>("Ctrl+F1"),
        arrangementCommand<Arrangement::Basic>("Ctrl+F2"),
        arrangementCommand<Arrangement::Hardware>("Ctrl+F3"),
        arrangementCommand<Arrangement::Compare>("Ctrl+F4"),
        {"View", "Full screen", "Alt+Return", [](Desk& desk) { desk.fullScreen = !desk.fullScreen; },
         [](const Desk& desk) { return desk.fullScreen; }, true},
        {"View", "Integer scaling", "",
         [](Desk& desk) { desk.settings.setFlag("integer_scaling", !scalesByWholeNumbers(desk)); },
         scalesByWholeNumbers},
        {"View", "Side panel in Play", "",
         [](Desk& desk) { desk.settings.setFlag("side_panel", !showsSidePanel(desk)); }, showsSidePanel},
        {"View", "Reset the layout", "", [](Desk& desk) { desk.settings.eraseAll("layout."); }},

        {"Help", "Keywords", "Shift+F1", [](Desk& desk) { showHelp(desk, "Keywords"); }},
        {"Help", "Keys", "", [](Desk& desk) { showHelp(desk, "Keys"); }},
        {"Help", "About polybasic", "", about, nullptr, true},
    };
    return commands;
}

const MenuCommand& commandNamed(std::string_view name) {
    return *std::ranges::find_if(menuCommands(), [&](const MenuCommand& command) { return command.name == name; });
}

}  // namespace polybasic::gui
