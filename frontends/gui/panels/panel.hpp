#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/host/widgets.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/machine_instance.hpp"

namespace polybasic::gui {

/// One view of one machine. Drawing it changes nothing in the machine.
class Panel {
public:
    explicit Panel(MachineInstance& owner)
        : instance(owner), machine(instance.machine()), debugger(instance.debugger()) {}
    Panel(const Panel&) = delete;
    Panel& operator=(const Panel&) = delete;
    virtual ~Panel() = default;

    virtual void draw() = 0;
    /// Whether the machine has what it shows.
    [[nodiscard]] virtual bool applies() const { return true; }
    [[nodiscard]] virtual bool hasTab() const { return true; }
    virtual std::string caption(const std::string& name) { return name; }

protected:
    /// Changes the machine after the frame, and lets the debugger know.
    void edit(ActionQueue& actions, Action change) const;

    MachineInstance& instance;
    Machine& machine;
    Debugger& debugger;
};

/// A panel that has a meaning only where there is a BASIC.
class BasicPanel : public Panel {
public:
    using Panel::Panel;
    [[nodiscard]] bool applies() const override { return instance.language() != nullptr; }
};

/// The panel that is being drawn takes the host's keys at a click. Returns whether it has them, and then frames it.
bool holdsFocus(KeyboardFocus& focus, FocusTarget mine, bool framed = true);

}  // namespace polybasic::gui
