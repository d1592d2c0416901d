#include "machines/debug/change_search.hpp"

#include <algorithm>
#include <utility>

#include "core/cpu/processor.hpp"
#include "machines/debug/replay.hpp"

namespace polybasic {
namespace {

/// Looks after each write. Some buses tell of a write before they make it, so it looks at the access that follows.
class WriteListener final : private AccessObserver {
public:
    WriteListener(Board& board, std::function<void()> look, bool onlyPorts)
        : board_(board), look_(std::move(look)), onlyPorts_(onlyPorts) {
        attach(this);
    }
    WriteListener(const WriteListener&) = delete;
    WriteListener& operator=(const WriteListener&) = delete;
    ~WriteListener() override { attach(nullptr); }

private:
    void attach(AccessObserver* observer) {
        board_.ports().observeAccesses(observer);
        for (const Board::Part& part : board_.parts()) part.device->observeAccesses(observer);
    }
    void accessed(AccessSpace space, u32 /*address*/, u8 /*value*/, bool written) override {
        if (std::exchange(written_, written && (!onlyPorts_ || space == AccessSpace::Port))) look_();
    }

    Board& board_;
    std::function<void()> look_;
    bool onlyPorts_;
    bool written_ = false;
};

}  // namespace

ChangeSearch::ChangeSearch(Machine& machine, Timeline& timeline, const StatementPlace& present, Probe probe,
                           Grain grain)
    : machine_(machine),
      timeline_(timeline),
      probe_(std::move(probe)),
      grain_(grain),
      value_(probe_.value()),
      code_(probe_.code ? probe_.code() : 0),
      present_(machine.saveState()),
      stretches_(timeline.past(present)) {}

double ChangeSearch::secondsSearched() const {
    const Cycles reached = next_ < stretches_.size() ? stretches_[next_].end : stretches_.back().start;
    return machine_.board().scheduler().secondsIn(stretches_.front().end - reached);
}

double ChangeSearch::secondsInAll() const {
    return machine_.board().scheduler().secondsIn(stretches_.front().end - stretches_.back().start);
}

bool ChangeSearch::work() {
    if (change_ || next_ == stretches_.size()) return false;
    change_ = probe_.code ? searchWrites(stretches_[next_]) : searchStatements(stretches_[next_]);
    machine_.loadState(present_);
    if (!change_) ++next_;
    return !change_ && next_ < stretches_.size();
}

/// The machine is at the end of the stretch, where it can only differ from the next one's start by another's doing.
std::optional<ChangeSearch::Change> ChangeSearch::changeFromOutside(const Timeline::Stretch& stretch,
                                                                    bool differedAtNext) const {
    if (differedAtNext || !differs()) return std::nullopt;
    return Change{.from = stretch.end, .end = stretch.end + 1, .before = probe_.value(), .fromOutside = true};
}

std::optional<ChangeSearch::Change> ChangeSearch::searchStatements(const Timeline::Stretch& stretch) {
    std::optional<Change> last;
    const auto look = [&] {
        if (machine_.now() > stretch.end || !differs()) return;
        last = {.from = machine_.now(), .end = machine_.now() + 1, .before = probe_.value()};
    };
    Replay replay(machine_, timeline_.history().state(stretch.index), [&](const StatementPlace& /*place*/) {
        look();
        return machine_.now() >= stretch.end;
    });
    const bool differedAtNext = std::exchange(differedAtStart_, differs());
    if (machine_.engine().waiting() == Waiting::Command) look();
    replay.runTo(stretch.end);
    if (auto change = changeFromOutside(stretch, differedAtNext)) return change;
    if (machine_.engine().waiting() == Waiting::Command) look();
    replay.runTo(stretch.end + 1);
    return last;
}

std::optional<ChangeSearch::Change> ChangeSearch::searchWrites(const Timeline::Stretch& stretch) {
    constexpr double sliceSeconds = 0.002;
    const Bytes state = timeline_.history().state(stretch.index);
    std::vector<std::pair<Cycles, Cycles>> slices;
    {
        bool differed = false;
        const auto look = [&] { differed = differed || differs(); };
        Replay replay(machine_, state, [&](const StatementPlace& /*place*/) {
            look();
            return false;
        });
        const WriteListener listener(machine_.board(), look, probe_.onlyByPorts);
        while (machine_.now() < stretch.end) {
            const Cycles from = machine_.now();
            differed = differs();
            replay.runTo(std::min(stretch.end, from + machine_.cyclesIn(sliceSeconds)));
            if (differed) slices.emplace_back(from, machine_.now());
        }
        if (auto change = changeFromOutside(stretch, false)) return change;
    }
    // What one native statement changes and changes back has no moment to go to, so a slice may come to nothing.
    for (; !slices.empty(); slices.pop_back()) {
        if (auto change = searchSteps(state, slices.back().first, slices.back().second)) return change;
    }
    return std::nullopt;
}

std::optional<ChangeSearch::Change> ChangeSearch::searchSteps(ByteView state, Cycles from, Cycles end) {
    Replay replay(machine_, state);
    replay.runTo(from);
    std::optional<Change> last;
    for (u64 steps = 0; machine_.now() < end; ++steps) {
        const bool differed = differs();
        if (differed) last = {from, steps, 0, probe_.value(), machine_.engine().inMachineCode()};
        replay.step();
        if (differed) last->end = machine_.now();
    }
    return last;
}

ChangeSearch::Arrival ChangeSearch::arrive() {
    // A statement that has been running for longer is only the one that called the machine code.
    constexpr double longestStatementSeconds = 10;
    const Change change = change_.value_or(Change());
    const std::span<const Timeline::Stretch> stretches = std::span(stretches_).subspan(next_);
    const std::string deed = fmt::format("changes {} from {} to {}", probe_.subject, change.before, value_);
    const std::optional<Timeline::Passage> passage = timeline_.lastStatement(stretches, change.end, true);
    const bool isUsersCode = change.inMachineCode && machine_.engineKind() == EngineKind::Native;
    const bool byStatement =
        passage && !change.fromOutside &&
        (!change.inMachineCode || (grain_ == Grain::Statement && !isUsersCode &&
                                   change.end - passage->time < machine_.cyclesIn(longestStatementSeconds)));
    if (byStatement) {
        timeline_.goTo(*passage);
        return {passage->place, false, fmt::format("Line {} {}", passage->place.line.value_or(0), deed)};
    }

    Replay replay(machine_, timeline_.history().state(stretches.front().index));
    replay.runTo(change.from);
    for (u64 step = 0; step < change.steps; ++step) replay.step();
    timeline_.arriveIn(stretches.front().index);
    const std::string who = change.fromOutside ? "An edit, a reset or a load"
                            : change.inMachineCode
                                ? fmt::format("The instruction at {:04X}", machine_.processor().programCounter())
                                : "What is typed at the prompt";
    return {passage ? passage->place : StatementPlace(), change.inMachineCode, who + " " + deed};
}

}  // namespace polybasic
