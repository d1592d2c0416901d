#include "frontends/gui/instances/runner.hpp"

#include <algorithm>
#include <utility>

namespace polybasic::gui {

bool Runner::goesFlatOut(MachineInstance& instance) const {
    const bool idle = instance.debugger().paused() || instance.machine().engine().waiting() != Waiting::No;
    return instance.live.inHurry() || (speed_.flatOut && !idle);
}

bool Runner::catchUp() {
    constexpr double hurriedTurnSeconds = 0.015, longestTurnSeconds = 0.1;
    const double now = hostTime();
    const double passed = now - std::exchange(lastTime_, now);
    const double due = pacer_.secondsDue(passed, speed_.factor);

    bool anyHurried = false;
    const std::vector<MachineInstance*> instances = instances_.active();
    for (MachineInstance* instance : instances) {
        const bool first = instance == instances.front();
        const bool hurried = goesFlatOut(*instance);
        anyHurried = anyHurried || hurried;
        instance->debugger().setTracing(layouts_.current() != Layout::Play);
        if (instances_.comparing()) instance->debugger().rules().lines = instances_.current().debugger().rules().lines;
        instance->setOutputs(!hurried, first && (!hurried || recorder_.isRecording()));

        const Cycles start = instance->machine().now();
        const double turn = (hurried ? hurriedTurnSeconds : longestTurnSeconds) / static_cast<double>(instances.size());
        double& lead = lead_[instance];
        actions_.runNow([&] { run(*instance, hurried ? -1 : std::max(due - lead, 0.0), hostTime() + turn); });
        const double ran = instance->machine().board().scheduler().secondsIn(instance->machine().now() - start);
        lead = hurried ? 0 : std::max(lead + ran - due, 0.0);
        if (!first) continue;
        measure(ran, passed);
        playSound(*instance, !hurried);
    }
    return anyHurried;
}

/// With `seconds` below 0, it runs for as long as the machine is in a hurry.
void Runner::run(MachineInstance& instance, double seconds, double hostDeadline) {
    constexpr double quickSliceHostSeconds = 0.001, shortestSliceSeconds = 0.02, longestSliceSeconds = 2;
    const Machine& machine = instance.machine();
    const Cycles end = seconds < 0 ? never : machine.now() + machine.cyclesIn(seconds);
    double slice = shortestSliceSeconds;
    for (double now = hostTime(); now < hostDeadline && machine.now() < end && !instance.debugger().paused();) {
        if (seconds < 0 && !goesFlatOut(instance)) return;
        // One cycle more, so that rounding cannot leave a slice empty.
        const double left = seconds < 0 ? slice : machine.board().scheduler().secondsIn(end - machine.now() + 1);
        instance.advance(std::min(slice, left));
        const double before = std::exchange(now, hostTime());
        // A launch ends in a program, whose start must not be rushed through.
        if (now - before < quickSliceHostSeconds && !instance.live.inHurry())
            slice = std::min(2 * slice, longestSliceSeconds);
    }
}

void Runner::playSound(MachineInstance& instance, bool audible) {
    const std::vector<i16> samples = instance.mixer() != nullptr ? instance.mixer()->take() : std::vector<i16>();
    actions_.runNow([&] { recorder_.append(samples); });
    if (!audible || settings_.flag(preference::mute) || instance.debugger().paused()) return loudspeaker_.silence();
    loudspeaker_.play(pacer_.fit(samples, speed_.factor, loudspeaker_.queuedPairs()));
}

void Runner::measure(double machineSeconds, double hostSeconds) {
    measuredMachineSeconds_ += machineSeconds;
    measuredHostSeconds_ += hostSeconds;
    if (measuredHostSeconds_ < 1) return;
    speed_.measured = std::exchange(measuredMachineSeconds_, 0) / std::exchange(measuredHostSeconds_, 0);
}

}  // namespace polybasic::gui
