#include "frontends/gui/instances/stop_monitor.hpp"

#include <utility>

namespace polybasic::gui {

bool StopMonitor::update() {
    std::string events;
    for (MachineInstance* instance : instances_.active()) {
        Debugger& debugger = instance->debugger();
        if (const auto fault = debugger.takeFault()) showFault(*instance, *fault);
        if (instance->live.atPrompt()) instance->mediumLaunch.reset();
        events +=
            fmt::format("{} {} {};", debugger.paused(), debugger.pauseCount(), instance->live.error().has_value());
    }
    if (std::exchange(events_, events) == events) return false;

    showStop();
    return true;
}

void StopMonitor::showFault(MachineInstance& instance, std::string fault) {
    constexpr const char* title = "The program cannot go on";
    const std::size_t advice = fault.find("; try --engine rom");
    if (advice == std::string::npos || instances_.comparing()) return dialogs_.ask(title, fault, {{"OK"}});
    fault.resize(advice);
    const auto runOnRom = [this, launch = instance.mediumLaunch] { files_.runOnRom(launch); };
    dialogs_.ask(title, fault + ".\n\nThe ROM engine can run it, with the same media.",
                 {{"Run on ROM", runOnRom}, {"Cancel"}});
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
