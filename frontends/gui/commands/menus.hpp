#pragma once

#include "frontends/gui/commands/commands.hpp"

namespace polybasic::gui {

class FileOpener;
class Instances;
class Layouts;
class MachineCatalogue;
class MachineSwitcher;
class Navigator;
class Notices;
class ProgramRewriter;
class RunControl;
class SoundRecorder;
class StateFiles;
class UnsavedWork;
struct KeyboardFocus;
struct Speed;

// The File menu.
void addProgramCommands(Commands& commands, const Instances& instances, UnsavedWork& unsavedWork, FileOpener& files,
                        Layouts& layouts, KeyboardFocus& focus);
void addStateCommands(Commands& commands, StateFiles& states, FileOpener& files, Notices& notices);
void addCaptureCommands(Commands& commands, const Instances& instances, SoundRecorder& recorder, Dialogs& dialogs,
                        Notices& notices);

// The Machine menu.
void addSwitchingCommands(Commands& commands, const Instances& instances, const MachineCatalogue& catalogue,
                          MachineSwitcher& switcher, Settings& settings);
void addTypingCommands(Commands& commands, const Instances& instances, KeyboardFocus& focus, Settings& settings);
void addSpeedAndSoundCommands(Commands& commands, Speed& speed, Settings& settings);
void addHardwareCommands(Commands& commands, const Instances& instances, MachineSwitcher& switcher, Dialogs& dialogs);

// A menu each.
void addEditCommands(Commands& commands, const Instances& instances, Navigator& navigator, KeyboardFocus& focus,
                     ProgramRewriter& rewriter);
void addRunCommands(Commands& commands, const Instances& instances, RunControl& runControl);
void addViewCommands(Commands& commands, Layouts& layouts, Settings& settings);
void addHelpCommands(Commands& commands, Layouts& layouts, Navigator& navigator, Settings& settings, Dialogs& dialogs);

}  // namespace polybasic::gui
