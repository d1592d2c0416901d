#include "frontends/gui/instances/runner.hpp"

#include <utility>

namespace polybasic::gui {

bool Runner::catchUp() {
    const double now = hostTime();
    const double due = pacer_.secondsDue(now - std::exchange(lastTime_, now), speed_.factor);

    bool anyHurried = false;
    const std::vector<MachineInstance*> instances = instances_.active();
    for (MachineInstance* instance : instances) {
        const bool first = instance == instances.front();
        const bool hurried = goesFlatOut(instance->live, speed_.flatOut);
        anyHurried = anyHurried || hurried;
        instance->debugger().setTracing(layouts_.current() != Layout::Play);
        if (instances_.comparing()) instance->debugger().rules().lines = instances_.current().debugger().rules().lines;
        instance->setOutputs(!hurried, first && (!hurried || recorder_.isRecording()));

        const auto advance = [instance](double seconds) { instance->advance(seconds); };
        actions_.runNow([&] { instance->runner.takeTurn(advance, due, speed_.flatOut, instances.size()); });
        if (!first) continue;
        speed_.measured = instance->runner.measuredSpeed();
        playSound(*instance, !hurried);
    }
    return anyHurried;
}

void Runner::playSound(MachineInstance& instance, bool audible) {
    const std::vector<i16> samples = instance.mixer() != nullptr ? instance.mixer()->take() : std::vector<i16>();
    actions_.runNow([&] { recorder_.append(samples); });
    if (!audible || settings_.flag(preference::mute) || instance.debugger().paused()) return loudspeaker_.silence();
    loudspeaker_.play(pacer_.fit(samples, speed_.factor, loudspeaker_.queuedPairs()));
}

}  // namespace polybasic::gui
