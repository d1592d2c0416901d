#include "frontends/gui/app/runner.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "frontends/gui/app/commands.hpp"

namespace polybasic::gui {
namespace {

constexpr double shortestSliceSeconds = 0.02;

bool goesFlatOut(const Desk& desk, Station& station) {
    const bool idle = station.debugger().paused() || station.machine().engine().waiting() != Waiting::No;
    return station.live.inHurry() || (desk.flatOut && !idle);
}

}  // namespace

double hostTime() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

bool Runner::catchUp() {
    constexpr double hurriedTurnSeconds = 0.015, longestTurnSeconds = 0.1;
    const double now = hostTime();
    const double passed = now - std::exchange(lastTime_, now);
    const double due = pacer_.secondsDue(passed, desk_.speed);
    desk_.noticeSeconds -= passed;

    bool anyHurried = false;
    const std::vector<Station*> stations = desk_.active();
    for (Station* station : stations) {
        const bool first = station == stations.front();
        const bool hurried = goesFlatOut(desk_, *station);
        anyHurried = anyHurried || hurried;
        station->debugger().setTracing(desk_.arrangement() != Arrangement::Play);
        if (desk_.arrangement() == Arrangement::Compare)
            station->debugger().rules().lines = desk_.station().debugger().rules().lines;
        station->setPresence(!hurried, first && (!hurried || desk_.recorder));

        const Cycles start = station->machine().now();
        const double turn = (hurried ? hurriedTurnSeconds : longestTurnSeconds) / static_cast<double>(stations.size());
        double& lead = lead_[station];
        desk_.attempt([&] { run(*station, hurried ? -1 : std::max(due - lead, 0.0), hostTime() + turn); });
        const double ran = station->machine().board().scheduler().secondsIn(station->machine().now() - start);
        lead = hurried ? 0 : std::max(lead + ran - due, 0.0);
        if (!first) continue;
        measure(ran, passed);
        playSound(*station, !hurried);
    }
    if (now >= nextHousekeeping_) keepHouse();
    return anyHurried;
}

/// With `seconds` below 0, it runs for as long as the machine is in a hurry.
void Runner::run(Station& station, double seconds, double hostDeadline) {
    constexpr double quickSliceHostSeconds = 0.001, longestSliceSeconds = 2;
    const Machine& machine = station.machine();
    const Cycles end = seconds < 0 ? never : machine.now() + machine.cyclesIn(seconds);
    double slice = shortestSliceSeconds;
    for (double now = hostTime(); now < hostDeadline && machine.now() < end && !station.debugger().paused();) {
        if (seconds < 0 && !goesFlatOut(desk_, station)) return;
        // One cycle more, so that rounding cannot leave a slice empty.
        const double left = seconds < 0 ? slice : machine.board().scheduler().secondsIn(end - machine.now() + 1);
        station.advance(std::min(slice, left));
        const double before = std::exchange(now, hostTime());
        // A launch ends in a program, whose start must not be rushed through.
        if (now - before < quickSliceHostSeconds && !station.live.inHurry())
            slice = std::min(2 * slice, longestSliceSeconds);
    }
}

void Runner::playSound(Station& station, bool audible) {
    const std::vector<i16> samples = station.mixer() != nullptr ? station.mixer()->take() : std::vector<i16>();
    if (desk_.recorder) {
        desk_.attempt([&] {
            auto recorder = std::move(desk_.recorder);
            recorder->append(samples);
            desk_.recorder = std::move(recorder);
        });
    }
    if (!audible || isMuted(desk_) || station.debugger().paused()) return loudspeaker_.silence();
    loudspeaker_.play(pacer_.fit(samples, desk_.speed, loudspeaker_.queuedPairs()));
}

void Runner::measure(double machineSeconds, double hostSeconds) {
    measuredMachineSeconds_ += machineSeconds;
    measuredHostSeconds_ += hostSeconds;
    if (measuredHostSeconds_ < 1) return;
    desk_.measuredSpeed = std::exchange(measuredMachineSeconds_, 0) / std::exchange(measuredHostSeconds_, 0);
}

void Runner::keepHouse() {
    constexpr double intervalSeconds = 0.25;
    nextHousekeeping_ = lastTime_ + intervalSeconds;
    Station& station = desk_.station();
    station.document.follow(station.live);

    // A medium is written once the machine has left it alone for a moment.
    MediaBay& media = station.machine().media();
    if (std::exchange(mediaWrites_, media.writeCount()) != media.writeCount()) {
        flushFailed_ = false;
    } else if (!flushFailed_) {
        flushFailed_ = true;
        desk_.attempt([&] {
            media.flush();
            flushFailed_ = false;
        });
    }
}

bool Runner::followEvents() {
    std::string events;
    for (Station* station : desk_.active()) {
        Debugger& debugger = station->debugger();
        if (const auto fault = debugger.takeFault()) desk_.ask("The program cannot go on", *fault, {{"OK"}});
        events += fmt::format("{} {} {};", debugger.paused(), debugger.pauseCount(), station->live.error().has_value());
    }
    if (std::exchange(events_, events) == events) return false;

    showStop();
    return true;
}

void Runner::showStop() {
    const Debugger& debugger = desk_.station().debugger();
    const Arrangement shown = desk_.arrangement();
    if (shown == Arrangement::Compare || !debugger.paused() || debugger.pausedOnRequest()) return;
    if (debugger.pausedInMachineCode()) {
        if (shown == Arrangement::Hardware) return;
        cameFromBasic_ = true;
        desk_.arrange(Arrangement::Hardware);
    } else if (std::exchange(cameFromBasic_, false) || shown == Arrangement::Play) {
        desk_.arrange(Arrangement::Basic);
    }
}

}  // namespace polybasic::gui
