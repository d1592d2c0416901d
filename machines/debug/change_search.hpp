#pragma once

#include "machines/debug/probe.hpp"
#include "machines/debug/timeline.hpp"

namespace polybasic {

/// "Who did this?": replays the past, the latest stretch first, to find where something last got its present value.
///
/// It looks after every write, so a change that was soon undone counts. The machine must stand still while it lives.
class ChangeSearch {
public:
    /// What is wanted where a change is both a statement's and an instruction's.
    enum class Grain : u8 { Statement, Instruction };
    struct Arrival {
        StatementPlace place;
        bool atInstruction = false;
        /// Who is about to change what, as a sentence without a full stop.
        std::string description;
    };

    ChangeSearch(Machine& machine, Timeline& timeline, const StatementPlace& present, Probe probe, Grain grain);

    /// Searches some more, and leaves the machine as it was. Returns false once there is no more to do.
    bool work();
    [[nodiscard]] bool found() const { return change_.has_value(); }
    [[nodiscard]] const Probe& probe() const { return probe_; }
    /// How much of the machine's past has been searched, and how much there is.
    [[nodiscard]] double secondsSearched() const;
    [[nodiscard]] double secondsInAll() const;
    /// Takes the machine to just before the change, which must have been found.
    Arrival arrive();

private:
    struct Change {
        /// The machine gets to just before it by running to `from`, and then making so many steps.
        Cycles from = 0;
        u64 steps = 0;
        /// By when it has been made.
        Cycles end = 0;
        std::string before;
        bool inMachineCode = false;
        /// The machine itself did not make it.
        bool fromOutside = false;
    };

    [[nodiscard]] bool differs() const { return probe_.code ? probe_.code() != code_ : probe_.value() != value_; }
    [[nodiscard]] std::optional<Change> changeFromOutside(const Timeline::Stretch& stretch, bool differedAtNext) const;
    std::optional<Change> searchStatements(const Timeline::Stretch& stretch);
    std::optional<Change> searchWrites(const Timeline::Stretch& stretch);
    std::optional<Change> searchSteps(ByteView state, Cycles from, Cycles end);

    Machine& machine_;
    Timeline& timeline_;
    Probe probe_;
    Grain grain_;
    std::string value_;
    u32 code_;
    Bytes present_;
    std::vector<Timeline::Stretch> stretches_;
    std::size_t next_ = 0;
    /// Whether the stretch that was searched last started with another value.
    bool differedAtStart_ = false;
    std::optional<Change> change_;
};

}  // namespace polybasic
