#include "frontends/gui/app/application.hpp"

#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/host/window.hpp"
#include "frontends/gui/input/event_router.hpp"
#include "frontends/gui/instances/first_instance.hpp"
#include "frontends/gui/layout/workbench.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {

Application::Application(const MachineArguments& arguments, const std::string& file)
    : speed_{arguments.speed.value_or(1)}, instances_(buildFirstInstance(arguments, file, settings_, catalogue_)) {
    addCommands();
    layouts_.restore();
    actions_.post([this] { recovery_.offer(); });
    if (file.empty()) return;
    layouts_.leaveCompare();
    files_.open(file, {.starts = true, .programName = arguments.programName});
}

void Application::addCommands() {
    addProgramCommands(commands_, instances_, unsavedWork_, files_, layouts_, focus_);
    addStateCommands(commands_, states_, files_, notices_);
    addCaptureCommands(commands_, instances_, recorder_, dialogs_, notices_);
    const auto quit = [this] { unsavedWork_.confirmQuit([this] { quitting_ = true; }); };
    commands_.add({"File", "Quit", "Ctrl+Shift+Q", quit, nullptr, true});
    addEditCommands(commands_, instances_, navigator_, focus_, rewriter_);
    addSwitchingCommands(commands_, instances_, catalogue_, switcher_, settings_);
    addTypingCommands(commands_, instances_, focus_, settings_);
    addSpeedAndSoundCommands(commands_, speed_, settings_);
    addHardwareCommands(commands_, instances_, switcher_, dialogs_);
    addRunCommands(commands_, instances_, runControl_);
    addViewCommands(commands_, layouts_, settings_);
    addHelpCommands(commands_, layouts_, navigator_, settings_, dialogs_);
}

void Application::addPanels(PanelRegistry& panels) {
    panels.add("Screen", makeScreenPanel, layouts_, settings_, focus_, finder_, actions_);
    panels.add("Examples", makeExamplesPanel, files_, actions_);
    panels.add("Keys", makeKeysPanel, settings_);
    panels.add("Keywords", makeKeywordsPanel, navigator_);
    panels.add("Media", makeMediaPanel, instances_, commands_, unsavedWork_, files_, dialogs_, notices_, actions_);
    panels.add("Board", makeBoardPanel);
    panels.add("Serial", makeSerialPanel, dialogs_);
    panels.add("Printer", makePrinterPanel, dialogs_);
    panels.add("Editor", makeEditorPanel, instances_, commands_, finder_, focus_, navigator_, notices_, actions_);
    panels.add("Problems", makeProblemsPanel, instances_, navigator_);
    panels.add("Breakpoints", makeBreakpointsPanel, navigator_, notices_);
    panels.add("Profile", makeProfilePanel, navigator_);
    panels.add("Variables", makeVariablesPanel, navigator_, finder_, actions_);
    panels.add("Stack", makeStackPanel, navigator_);
    panels.add("Watches", makeWatchesPanel, finder_, actions_);
    panels.add("Registers", makeRegistersPanel, actions_);
    panels.add("Disassembly", makeDisassemblyPanel, navigator_, dialogs_, notices_, actions_);
    panels.add("Trace", makeTracePanel, actions_);
    panels.add("Calls", makeCallsPanel, navigator_);
    panels.add("Chips", makeChipsPanel);
    panels.add("Sound", makeSoundPanel);
    panels.add("Traps", makeTrapsPanel, notices_);
    panels.add("VRAM", makeVramPanel, navigator_, finder_, notices_, actions_);
    panels.add("Sprites", makeSpritesPanel, navigator_);
    panels.add("Memory", makeMemoryPanel, focus_, navigator_, finder_, notices_, actions_);
    panels.add("Differences", makeDifferencesPanel, instances_, navigator_);
    panels.add("Machines", makeMachinesPanel, instances_, catalogue_, compared_, focus_, actions_);
}

void Application::run() {
    try {
        openWindow();
    } catch (const std::exception&) {
        unsavedWork_.rescue();
        throw;
    }
}

void Application::openWindow() {
    constexpr double largestSize = 16384;
    Window window(static_cast<int>(settings_.number("width", 0, 0, largestSize)),
                  static_cast<int>(settings_.number("height", 0, 0, largestSize)));
    MachineKeys machineKeys(instances_, settings_, notices_);
    EventRouter router(commands_, dialogs_, instances_, focus_, machineKeys, files_, actions_);
    // Panels hold textures, and so must end before the window.
    PanelRegistry panels(instances_);
    addPanels(panels);
    MenuBar menuBar(commands_, catalogue_, settings_, files_, actions_);
    Toolbar toolbar(commands_, instances_, layouts_, catalogue_, switcher_, speed_, actions_);
    StatusBar statusBar(instances_, notices_, settings_, speed_, recorder_, navigator_, actions_);
    Workbench workbench(menuBar, toolbar, statusBar, panels, layouts_, navigator_, settings_);
    loop(window, router, workbench);
}

}  // namespace polybasic::gui
