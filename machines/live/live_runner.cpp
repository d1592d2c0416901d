#include "machines/live/live_runner.hpp"

#include <algorithm>
#include <utility>

namespace polybasic {

bool goesFlatOut(LiveMachine& live, bool isWanted) {
    const bool idle = live.debugger().paused() || live.machine().engine().waiting() != Waiting::No;
    return live.inHurry() || (isWanted && !idle);
}

void LiveRunner::takeTurn(const std::function<void(double)>& advance, double dueSeconds, bool wantsFlatOut,
                          std::size_t machineCount) {
    constexpr double hurriedTurnSeconds = 0.015, longestTurnSeconds = 0.1;
    constexpr double quickSliceHostSeconds = 0.001, shortestSliceSeconds = 0.02, longestSliceSeconds = 2;
    const Machine& machine = live_.machine();
    const Scheduler& scheduler = machine.board().scheduler();
    const bool hurried = goesFlatOut(live_, wantsFlatOut);
    const Cycles start = machine.now();
    const Cycles end = hurried ? never : start + machine.cyclesIn(std::max(dueSeconds - leadSeconds_, 0.0));
    double now = clock_(), slice = shortestSliceSeconds;
    const double deadline =
        now + (hurried ? hurriedTurnSeconds : longestTurnSeconds) / static_cast<double>(machineCount);
    while (now < deadline && machine.now() < end && !live_.debugger().paused()) {
        if (hurried && !goesFlatOut(live_, wantsFlatOut)) break;
        // One cycle more, so that rounding cannot leave a slice empty.
        advance(hurried ? slice : std::min(slice, scheduler.secondsIn(end - machine.now() + 1)));
        const double before = std::exchange(now, clock_());
        // A launch ends in a program, whose start must not be rushed through.
        if (now - before < quickSliceHostSeconds && !live_.inHurry()) slice = std::min(2 * slice, longestSliceSeconds);
    }
    const double ran = scheduler.secondsIn(machine.now() - start);
    leadSeconds_ = hurried ? 0 : std::max(leadSeconds_ + ran - dueSeconds, 0.0);
    measure(ran);
}

void LiveRunner::measure(double machineSeconds) {
    constexpr double longestUsualSeconds = 2;
    measuredSeconds_ += machineSeconds;
    const double passed = clock_() - measuredFrom_;
    if (passed < 1) return;
    // After longer, it has been standing still while another machine was in use.
    if (passed < longestUsualSeconds) measuredSpeed_ = measuredSeconds_ / passed;
    measuredSeconds_ = 0;
    measuredFrom_ += passed;
}

}  // namespace polybasic
