// The part of the Debugger that goes back in time.

#include "machines/debug/debugger.hpp"

namespace polybasic {

void Debugger::arriveInPast(const StatementPlace& place, std::string reason, bool atInstruction) {
    paused_ = false;
    halt(std::move(reason), atInstruction);
    onRequest_ = true;
    resumedAt_ = -1;
    place_ = place;
    profile_.loseTrack();
}

bool Debugger::stepBack() {
    watcher_.watch({});
    const std::optional<StatementPlace> found = timeline_.stepBack(place_);
    if (found) arriveInPast(*found, fmt::format("Stepped back to line {}", found->line.value_or(0)));
    return found.has_value();
}

bool Debugger::runBack(const Timeline::Test& wanted) {
    watcher_.watch({});
    const std::optional<StatementPlace> found = timeline_.runBack(place_, wanted);
    if (found) arriveInPast(*found, fmt::format("Ran back to line {}", found->line.value_or(0)));
    return found.has_value();
}

void Debugger::rewindTo(Cycles time) {
    const StatementPlace place = timeline_.seek(time, place_);
    const double seconds = machine_.board().scheduler().secondsIn(timeline_.latest() - machine_.now());
    arriveInPast(place, fmt::format("Rewound by {:.1f} s", seconds));
}

std::vector<TracedInstruction> Debugger::lastInstructions(std::size_t count) {
    watcher_.watch({});
    return traceInstructions(machine_, timeline_, place_, count);
}

void Debugger::goBackTo(const TracedInstruction& traced) {
    watcher_.watch({});
    const std::optional<Timeline::Passage> passage =
        place_.line ? timeline_.lastStatement(timeline_.past(place_), traced.start + 1, true) : std::nullopt;
    goToInstruction(machine_, timeline_, traced);
    arriveInPast(passage ? passage->place : StatementPlace(), fmt::format("Stepped back to {:04X}", traced.address),
                 true);
}

bool Debugger::stepBackInstruction() {
    const std::vector<TracedInstruction> last = lastInstructions(1);
    if (!last.empty()) goBackTo(last.back());
    return !last.empty();
}

ChangeSearch Debugger::searchForChange(Probe probe, ChangeSearch::Grain grain) {
    if (!paused_) {
        halt("Paused", engine_.inMachineCode() && (isNative() || !place_.line));
        onRequest_ = true;
    }
    watcher_.watch({});
    return {machine_, timeline_, place_, std::move(probe), grain};
}

void Debugger::goBackTo(ChangeSearch& search) {
    ChangeSearch::Arrival arrival = search.arrive();
    arriveInPast(arrival.place, std::move(arrival.description), arrival.atInstruction);
}

}  // namespace polybasic
