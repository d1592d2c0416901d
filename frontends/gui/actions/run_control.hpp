#pragma once

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {

/// Starts, stops and steps the active machines. Each method may throw an InputError.
class RunControl {
public:
    RunControl(const Instances& instances, Layouts& layouts, Navigator& navigator, KeyboardFocus& focus,
               Dialogs& dialogs, Notices& notices)
        : instances_(instances),
          layouts_(layouts),
          navigator_(navigator),
          focus_(focus),
          dialogs_(dialogs),
          notices_(notices) {}

    /// Gives them the editor's program. A line that one of them would not take is shown in the editor.
    void startProgram(Document::Start start);
    /// Goes on with a paused program; or else starts the editor's.
    void runOrContinue();
    void togglePause();
    /// By instructions where the machine is paused at one, and by statements elsewhere.
    void step(Debugger::Step kind);
    void stepBack();
    void rewindBy(double seconds);
    void toggleBreakpointAtCaret();
    void runToCaret();
    void pressBreak();
    /// Switches the machine on afresh, as `run` does, and records the keys while its program runs; or saves them.
    void toggleKeyRecording();

private:
    void startComparison(Document::Start start);

    const Instances& instances_;
    Layouts& layouts_;
    Navigator& navigator_;
    KeyboardFocus& focus_;
    Dialogs& dialogs_;
    Notices& notices_;
};

}  // namespace polybasic::gui
