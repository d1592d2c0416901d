#include "frontends/gui/instances/stop_monitor.hpp"

#include <utility>

namespace polybasic::gui {

bool StopMonitor::update() {
    std::string events;
    for (MachineInstance* instance : instances_.active()) {
        Debugger& debugger = instance->debugger();
        if (const auto fault = debugger.takeFault()) dialogs_.ask("The program cannot go on", *fault, {{"OK"}});
        events +=
            fmt::format("{} {} {};", debugger.paused(), debugger.pauseCount(), instance->live.error().has_value());
    }
    if (std::exchange(events_, events) == events) return false;

    showStop();
    return true;
}

void StopMonitor::showStop() {
    const Debugger& debugger = instances_.current().debugger();
    const Layout shown = layouts_.current();
    if (shown == Layout::Compare || !debugger.paused() || debugger.pausedOnRequest()) return;
    if (debugger.pausedInMachineCode()) {
        if (shown == Layout::Hardware) return;
        cameFromBasic_ = true;
        layouts_.show(Layout::Hardware);
    } else if (std::exchange(cameFromBasic_, false) || shown == Layout::Play) {
        layouts_.show(Layout::Basic);
    }
}

}  // namespace polybasic::gui
