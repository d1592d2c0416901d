#include "machines/debug/timeline.hpp"

#include <algorithm>

namespace polybasic {
namespace {

constexpr double secondsBetweenMoments = 0.25;
constexpr double stepBackReachSeconds = 60;

/// Runs a stretch of the past again, counting the program's statements, and stops before one of them.
class Replay final : private StatementObserver {
public:
    Replay(Machine& machine, ByteView state, Cycles lastTime, std::optional<u64> stopAt)
        : machine_(machine), lastTime_(lastTime), stopAt_(stopAt) {
        machine.loadState(state);
        machine.engine().setObserver(this);
        while (machine.now() <= lastTime && count != stopAt) machine.engine().run(lastTime + 1);
        machine.engine().setObserver(nullptr);
    }

    u64 count = 0;
    StatementPlace last;

private:
    bool beforeStatement(const StatementPlace& place) override {
        if (!place.line || machine_.now() > lastTime_) return false;
        last = place;
        return ++count == stopAt_;
    }
    bool onError(const BasicError& /*error*/) override { return false; }

    Machine& machine_;
    Cycles lastTime_;
    std::optional<u64> stopAt_;
};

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

std::optional<StatementPlace> Timeline::stepBack(const StatementPlace& present) {
    const Cycles start = machine_.now();
    if (!visited_ || touched_) record(present);
    const std::size_t presentIndex = visited_.value_or(history_.size() - 1);
    for (std::size_t index = presentIndex; index-- > 0;) {
        const Cycles lastTime = std::min(history_.moment(index + 1).time, start - 1);
        if (lastTime < start - machine_.cyclesIn(stepBackReachSeconds)) break;
        const Bytes state = history_.state(index);
        const u64 count = Replay(machine_, state, lastTime, std::nullopt).count;
        if (count == 0) continue;
        history_.keepThrough(index);
        visited_.reset();
        return Replay(machine_, state, lastTime, count).last;
    }
    machine_.loadState(history_.state(presentIndex));
    return std::nullopt;
}

}  // namespace polybasic
