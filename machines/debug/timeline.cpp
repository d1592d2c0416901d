#include "machines/debug/timeline.hpp"

#include <algorithm>
#include "machines/debug/replay.hpp"

namespace polybasic {
namespace {

constexpr double secondsBetweenMoments = 0.25;
constexpr double stepBackReachSeconds = 60;

}  // namespace

void Timeline::record(const StatementPlace& place) {
    if (visited_) history_.keepThrough(*visited_);
    visited_.reset();
    history_.add({machine_.now(), place}, machine_.saveState());
    touched_ = false;
}

void Timeline::keep(const StatementPlace& place) {
    const Cycles interval = machine_.cyclesIn(secondsBetweenMoments);
    if (touched_ || visited_ || machine_.now() >= history_.moment(history_.size() - 1).time + interval) record(place);
}

void Timeline::clear() {
    history_.clear();
    visited_.reset();
    touched_ = true;
}

Cycles Timeline::earliest() const { return history_.size() == 0 ? machine_.now() : history_.moment(0).time; }

Cycles Timeline::latest() const { return visited_ ? history_.moment(history_.size() - 1).time : machine_.now(); }

StatementPlace Timeline::seek(Cycles time, const StatementPlace& present) {
    if (!visited_ || touched_) record(present);
    const std::size_t index = history_.indexAt(time);
    machine_.loadState(history_.state(index));
    visited_ = index;
    return history_.moment(index).place;
}

std::vector<Timeline::Stretch> Timeline::past(const StatementPlace& present) {
    if (!visited_ || touched_) record(present);
    std::vector<Stretch> stretches;
    Cycles end = machine_.now();
    for (std::size_t index = visited_.value_or(history_.size() - 1) + 1; index-- > 0;) {
        stretches.push_back({index, history_.moment(index).time, end});
        end = history_.moment(index).time;
    }
    return stretches;
}

std::optional<Timeline::Passage> Timeline::lastStatement(std::span<const Stretch> stretches, Cycles before,
                                                         bool mustBeRunning) {
    for (const Stretch& stretch : stretches) {
        const Cycles lastTime = std::min(stretch.end, before - 1);
        if (lastTime < before - machine_.cyclesIn(stepBackReachSeconds)) break;
        if (lastTime < stretch.start) continue;
        std::optional<Passage> found;
        u64 count = 0;
        bool direct = false;
        Replay replay(machine_, history_.state(stretch.index), [&](const StatementPlace& place) {
            if (machine_.now() > lastTime) return true;
            direct = !place.line;
            if (place.line) found = {stretch.index, ++count, machine_.now(), place};
            return false;
        });
        replay.runTo(lastTime);
        const bool atPrompt = machine_.engine().waiting() == Waiting::Command && machine_.now() < before;
        replay.runTo(lastTime + 1);
        if (mustBeRunning && (direct || atPrompt)) break;
        if (found) return found;
    }
    return std::nullopt;
}

void Timeline::goTo(const Passage& passage) {
    u64 count = 0;
    const auto arrived = [&](const StatementPlace& place) { return place.line && ++count == passage.count; };
    Replay(machine_, history_.state(passage.index), arrived).runTo(passage.time + 1);
    arriveIn(passage.index);
}

std::optional<StatementPlace> Timeline::stepBack(const StatementPlace& present) {
    const Bytes state = machine_.saveState();
    const Cycles start = machine_.now();
    const std::optional<Passage> found = lastStatement(past(present), start, false);
    if (!found) {
        machine_.loadState(state);
        return std::nullopt;
    }
    goTo(*found);
    return found->place;
}

std::optional<StatementPlace> Timeline::runBack(const StatementPlace& present, const Test& wanted) {
    const Bytes state = machine_.saveState();
    const Cycles start = machine_.now();
    std::optional<Passage> found;
    bool passes = false;
    for (const Stretch& stretch : past(present)) {
        const Cycles lastTime = std::min(stretch.end, start - 1);
        if (lastTime < stretch.start) continue;
        u64 count = 0;
        Replay(machine_, history_.state(stretch.index), [&](const StatementPlace& place) {
            if (machine_.now() > lastTime) return true;
            if (!place.line) return false;
            const bool isWanted = wanted(place);
            if (++count == 1 || isWanted) found = {stretch.index, count, machine_.now(), place};
            passes = passes || isWanted;
            return false;
        }).runTo(lastTime + 1);
        if (passes) break;
    }
    if (!found) {
        machine_.loadState(state);
        return std::nullopt;
    }
    goTo(*found);
    return found->place;
}

}  // namespace polybasic
