#pragma once

#include "frontends/common/machine_arguments.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/actions/program_rewriter.hpp"
#include "frontends/gui/actions/recovery.hpp"
#include "frontends/gui/actions/run_control.hpp"
#include "frontends/gui/actions/sound_recorder.hpp"
#include "frontends/gui/actions/state_files.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/frame_timer.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/compared_machines.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/instances/speed.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {

class EventRouter;
class PanelRegistry;
class TestReport;
class Window;
class Workbench;

/// Owns the window's parts, hands each the others that it needs, and runs the loop. No part is given the application.
class Application {
public:
    /// Throws an InputError if the machine that the arguments ask for cannot be built, or the file cannot be opened.
    Application(const MachineArguments& arguments, const std::string& file);
    Application(const Application&) = delete;
    Application& operator=(const Application&) = delete;

    /// Opens the window. Returns when the user quits, or a signal ends the program.
    void run();

private:
    void addCommands();
    void addPanels(PanelRegistry& panels);
    void openWindow();

    // In main_loop.cpp.
    void loop(Window& window, EventRouter& router, Workbench& workbench);
    void draw(Window& window, EventRouter& router, Workbench& workbench, TestReport& report);
    [[nodiscard]] double secondsBetweenFrames() const;
    void saveSettings(const Window& window);

    // Each depends only on those above it.
    Settings settings_;
    Notices notices_;
    KeyboardFocus focus_;
    Speed speed_;
    SoundRecorder recorder_;
    MachineCatalogue catalogue_;
    Dialogs dialogs_{settings_};
    ActionQueue actions_{dialogs_};
    Instances instances_;
    ComparedMachines compared_{instances_, catalogue_, settings_, actions_};
    Layouts layouts_{instances_, compared_, focus_, settings_};
    Navigator navigator_{instances_, layouts_, focus_};
    UnsavedWork unsavedWork_{instances_, dialogs_, notices_};
    MachineSwitcher switcher_{instances_, compared_, catalogue_, unsavedWork_, settings_, dialogs_, notices_, actions_};
    RunControl runControl_{instances_, layouts_, navigator_, focus_, dialogs_, notices_};
    StateFiles states_{instances_, catalogue_, switcher_, layouts_, dialogs_, notices_};
    FileOpener files_{instances_,  switcher_, layouts_, states_, unsavedWork_,
                      runControl_, settings_, dialogs_, notices_};
    Recovery recovery_{instances_, catalogue_, switcher_, unsavedWork_, files_, layouts_, dialogs_};
    ProgramRewriter rewriter_{instances_, catalogue_, switcher_, unsavedWork_,
                              layouts_,   navigator_, dialogs_,  notices_};
    ChangeFinder finder_{instances_, layouts_, dialogs_, notices_};
    Commands commands_{actions_};

    FrameTimer frameTimer_;
    bool quitting_ = false;
};

}  // namespace polybasic::gui
