#include "frontends/gui/actions/run_control.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

void addRunCommands(Commands& commands, const Instances& instances, RunControl& runControl) {
    using Start = Document::Start;
    using Step = Debugger::Step;
    commands.add({"Run", "Run or continue", "F5", [&] { runControl.runOrContinue(); }});
    commands.add({"Run", "Run from the start", "Ctrl+Shift+F5", [&] { runControl.startProgram(Start::Running); }});
    commands.add({"Run", "Load without running", "", [&] { runControl.startProgram(Start::No); }});
    commands.add({"Run", "Pause", "F6", [&] { runControl.togglePause(); }, [&] { return instances.anyPaused(); }});
    commands.add({"Run", "Break", "Shift+F5", [&] { runControl.pressBreak(); }});
    commands.add({"Run", "Step over", "F10", [&] { runControl.step(Step::Over); }, nullptr, true});
    commands.add({"Run", "Step into", "F11", [&] { runControl.step(Step::Into); }});
    commands.add({"Run", "Step out", "Shift+F11", [&] { runControl.step(Step::Out); }});
    commands.add({"Run", "Run to the caret", "Ctrl+F10", [&] { runControl.runToCaret(); }});
    commands.add({"Run", "Step back", "F7", [&] { runControl.stepBack(); }});
    commands.add({"Run", "Rewind a second", "Shift+F7", [&] { runControl.rewindBy(1); }});
    commands.add(
        {"Run", "Breakpoint at the caret", "F9", [&] { runControl.toggleBreakpointAtCaret(); }, nullptr, true});
    commands.add({"Run", "Record keys...", "Ctrl+F12", [&] { runControl.toggleKeyRecording(); },
                  [&] { return instances.current().live.recordsKeys(); }, true});
}

}  // namespace polybasic::gui
