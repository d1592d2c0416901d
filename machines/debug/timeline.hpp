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
