#pragma once

#include "frontends/gui/app/desk.hpp"
#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {

/// One view of one machine. Drawing it changes nothing in the machine.
class Panel {
public:
    explicit Panel(Desk& owner)
        : desk(owner), station(owner.station()), machine(station.machine()), debugger(station.debugger()) {}
    Panel(const Panel&) = delete;
    Panel& operator=(const Panel&) = delete;
    virtual ~Panel() = default;

    virtual void draw() = 0;
    /// Whether the machine has what it shows.
    [[nodiscard]] virtual bool applies() const { return true; }
    [[nodiscard]] virtual bool hasTab() const { return true; }
    virtual std::string caption(const std::string& name) { return name; }

protected:
    /// Takes the host's keys at a click, and shows by a frame that it has them.
    bool holdsFocus(Focus mine) const;
    /// Changes the machine after the frame, and lets the debugger know.
    void edit(Deed change) const;

    Desk& desk;
    Station& station;
    Machine& machine;
    Debugger& debugger;
};

/// A panel that has a meaning only where there is a BASIC.
class BasicPanel : public Panel {
public:
    using Panel::Panel;
    [[nodiscard]] bool applies() const override { return station.language() != nullptr; }
};

/// Takes a name that the arrangements use. The panel belongs to the station in use.
std::unique_ptr<Panel> makePanel(std::string_view name, Desk& desk);

// One for each file in this folder.
using PanelMaker = std::unique_ptr<Panel>(Desk& desk);
PanelMaker makeScreenPanel, makeExamplesPanel, makeKeysPanel, makeKeywordsPanel, makeMediaPanel, makeBoardPanel,
    makeSerialPanel, makePrinterPanel, makeEditorPanel, makeProblemsPanel, makeBreakpointsPanel, makeProfilePanel,
    makeVariablesPanel, makeStackPanel, makeWatchesPanel, makeRegistersPanel, makeDisassemblyPanel, makeChipsPanel,
    makeSoundPanel, makeTrapsPanel, makeVramPanel, makeMemoryPanel, makeDifferencesPanel, makeMachinesPanel;

}  // namespace polybasic::gui
