#pragma once

#include "machines/debug/history.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// Takes a machine back in time. A state is kept four times a second, and after everything that reaches the machine
/// from outside; so between two of them the machine ran alone, and any instant can be reached by running again.
class Timeline {
public:
    explicit Timeline(Machine& machine) : machine_(machine) {}

    /// The machine has been changed from outside: a key, an edit, a reset.
    void touch() { touched_ = true; }
    /// To be called before the machine runs on. If it has been rewound, its former future is forgotten.
    void keep(const StatementPlace& place);
    void clear();

    /// The span that `seek` can reach.
    [[nodiscard]] Cycles earliest() const;
    [[nodiscard]] Cycles latest() const;
    /// Goes to the last kept moment that is not after `time`, and gives the statement that was running then.
    StatementPlace seek(Cycles time, const StatementPlace& present);
    /// Goes to just before the last program statement that began before now. Nothing, and no change, if none did in
    /// the last minute. It leaves the engine without an observer.
    std::optional<StatementPlace> stepBack(const StatementPlace& present);
    using Test = std::function<bool(const StatementPlace&)>;
    /// The same for the last one that passes the test, however long ago; if none does, for the earliest.
    std::optional<StatementPlace> runBack(const StatementPlace& present, const Test& wanted);

    /// A span of the past in which the machine ran alone. It starts from the history's moment of that index.
    struct Stretch {
        std::size_t index = 0;
        Cycles start = 0;
        Cycles end = 0;
    };
    /// A statement that began in a stretch, and how many had begun there with it.
    struct Passage {
        std::size_t index = 0;
        u64 count = 0;
        Cycles time = 0;
        StatementPlace place;
    };
    /// Those that lead up to now, the latest first.
    std::vector<Stretch> past(const StatementPlace& present);
    /// The last statement that began before a time in these stretches, which it replays. With `mustBeRunning` there is
    /// none if a direct command or the prompt has come since. The machine is left anywhere in the past.
    std::optional<Passage> lastStatement(std::span<const Stretch> stretches, Cycles before, bool mustBeRunning);
    /// Goes to just before that statement.
    void goTo(const Passage& passage);
    /// The machine has been replayed to some time in this stretch. Its future is kept until it runs on.
    void arriveIn(std::size_t index) { visited_ = index; }

    [[nodiscard]] const History& history() const { return history_; }

private:
    void record(const StatementPlace& place);

    Machine& machine_;
    History history_;
    /// The moment that the machine has been taken back to.
    std::optional<std::size_t> visited_;
    bool touched_ = true;
};

}  // namespace polybasic
