#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// Runs a stretch of the past again, from a kept state. It takes the engine's observer, and leaves none.
///
/// Media that are kept in files are no part of a state. Whatever the past writes to them again is undone at the end.
class Replay final : private StatementObserver {
public:
    /// Called before each statement, direct ones too. Returning true ends `runTo` there.
    using Listener = std::function<bool(const StatementPlace&)>;

    Replay(Machine& machine, ByteView state, Listener listener = nullptr);
    Replay(const Replay&) = delete;
    Replay& operator=(const Replay&) = delete;
    ~Replay() override;

    /// Runs until the clock reaches this time. Returns false if the listener has stopped it.
    bool runTo(Cycles time);
    /// The shortest run that takes time: an instruction, or a native statement.
    void step() { runTo(machine_.now() + 1); }

private:
    struct KeptMedium {
        Drive* drive;
        Medium medium;
        u64 writes;
    };

    bool beforeStatement(const StatementPlace& place) override;
    bool onError(const BasicError& /*error*/) override { return false; }

    Machine& machine_;
    Listener listener_;
    std::vector<KeptMedium> media_;
    bool stopped_ = false;
};

}  // namespace polybasic
