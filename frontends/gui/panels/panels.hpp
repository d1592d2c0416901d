#pragma once

#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {

class ChangeFinder;
class Commands;
class ComparedMachines;
class FileOpener;
class Instances;
class Layouts;
class MachineCatalogue;
class Navigator;
class Notices;
class UnsavedWork;

// Each panel is given the machine that it shows, and those parts of the window that it uses.
std::unique_ptr<Panel> makeScreenPanel(MachineInstance& instance, const Layouts& layouts, const Settings& settings,
                                       KeyboardFocus& focus, ChangeFinder& finder, ActionQueue& actions);
std::unique_ptr<Panel> makeExamplesPanel(MachineInstance& instance, FileOpener& files, ActionQueue& actions);
std::unique_ptr<Panel> makeKeysPanel(MachineInstance& instance, Settings& settings);
std::unique_ptr<Panel> makeKeywordsPanel(MachineInstance& instance, Navigator& navigator);
std::unique_ptr<Panel> makeMediaPanel(MachineInstance& instance, const Instances& instances, const Commands& commands,
                                      UnsavedWork& unsavedWork, FileOpener& files, Dialogs& dialogs, Notices& notices,
                                      ActionQueue& actions);
std::unique_ptr<Panel> makeBoardPanel(MachineInstance& instance);
std::unique_ptr<Panel> makeSerialPanel(MachineInstance& instance, Dialogs& dialogs);
std::unique_ptr<Panel> makePrinterPanel(MachineInstance& instance, Dialogs& dialogs);
std::unique_ptr<Panel> makeEditorPanel(MachineInstance& instance, const Instances& instances, const Commands& commands,
                                       ChangeFinder& finder, KeyboardFocus& focus, Navigator& navigator,
                                       Notices& notices, ActionQueue& actions);
std::unique_ptr<Panel> makeProblemsPanel(MachineInstance& instance, const Instances& instances, Navigator& navigator);
std::unique_ptr<Panel> makeBreakpointsPanel(MachineInstance& instance, Navigator& navigator, Notices& notices);
std::unique_ptr<Panel> makeProfilePanel(MachineInstance& instance, Navigator& navigator);
std::unique_ptr<Panel> makeVariablesPanel(MachineInstance& instance, Navigator& navigator, ChangeFinder& finder,
                                          ActionQueue& actions);
std::unique_ptr<Panel> makeStackPanel(MachineInstance& instance, Navigator& navigator);
std::unique_ptr<Panel> makeWatchesPanel(MachineInstance& instance, ChangeFinder& finder, ActionQueue& actions);
std::unique_ptr<Panel> makeRegistersPanel(MachineInstance& instance, ActionQueue& actions);
std::unique_ptr<Panel> makeDisassemblyPanel(MachineInstance& instance, Navigator& navigator, Dialogs& dialogs,
                                            Notices& notices, ActionQueue& actions);
std::unique_ptr<Panel> makeTracePanel(MachineInstance& instance, ActionQueue& actions);
std::unique_ptr<Panel> makeCallsPanel(MachineInstance& instance, Navigator& navigator);
std::unique_ptr<Panel> makeChipsPanel(MachineInstance& instance);
std::unique_ptr<Panel> makeSoundPanel(MachineInstance& instance);
std::unique_ptr<Panel> makeTrapsPanel(MachineInstance& instance, Notices& notices);
std::unique_ptr<Panel> makeVramPanel(MachineInstance& instance, Navigator& navigator, ChangeFinder& finder,
                                     Notices& notices, ActionQueue& actions);
std::unique_ptr<Panel> makeSpritesPanel(MachineInstance& instance, Navigator& navigator);
std::unique_ptr<Panel> makeMemoryPanel(MachineInstance& instance, KeyboardFocus& focus, Navigator& navigator,
                                       ChangeFinder& finder, Notices& notices, ActionQueue& actions);
std::unique_ptr<Panel> makeDifferencesPanel(MachineInstance& instance, const Instances& instances,
                                            Navigator& navigator);
std::unique_ptr<Panel> makeMachinesPanel(MachineInstance& instance, const Instances& instances,
                                         const MachineCatalogue& catalogue, ComparedMachines& compared,
                                         KeyboardFocus& focus, ActionQueue& actions);

}  // namespace polybasic::gui
