#pragma once

#include <set>

#include "machines/debug/access_watcher.hpp"
#include "machines/debug/change_search.hpp"
#include "machines/debug/firmware_map.hpp"
#include "machines/debug/instruction_trace.hpp"
#include "machines/debug/line_profile.hpp"
#include "machines/debug/timeline.hpp"

namespace polybasic {

/// Runs a machine, and stops it where the user wants: in BASIC or in machine code, on either engine.
/// With no rules, no step and no tracing, it does not touch the engine at all.
class Debugger final : private StatementObserver {
public:
    enum class Step : u8 { Into, Over, Out };

    explicit Debugger(Machine& machine);
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;
    ~Debugger() override;

    /// Runs until the clock reaches `until` or something stops it. Does nothing while paused.
    void run(Cycles until);

    /// A running program is first let reach its next statement.
    void pause();
    void resume();
    // A step only resumes with a goal; `run` then gets there, however long a statement waits.
    /// `Into` also stops at the first instruction of machine code that the statement calls.
    void stepStatement(Step step);
    /// Where no machine code is running, it steps into the next statement.
    void stepInstruction(Step step);
    /// Stops at the first statement of the program that is about to be started.
    void stopAtNextProgram();
    /// Resumes, and stops there unless something else stops it first.
    void runToLine(int line);
    void runToAddress(u32 address);

    /// The instructions that led here, oldest first.
    std::vector<TracedInstruction> lastInstructions(std::size_t count);
    /// Pauses before one of them.
    void goBackTo(const TracedInstruction& traced);
    /// Pauses before the previous instruction. Returns false if none has run lately.
    bool stepBackInstruction();
    /// Pauses, and gives a search for the last change of something, which the caller then works on.
    ChangeSearch searchForChange(Probe probe, ChangeSearch::Grain grain);
    /// Pauses just before the change that the search has found.
    void goBackTo(ChangeSearch& search);
    /// Pauses before the previous statement. Returns false if the past holds none.
    bool stepBack();
    /// Pauses before the last statement of the past that is wanted, which is asked with the machine as it was then;
    /// else before the earliest. Returns false if the past holds none at all.
    bool runBack(const Timeline::Test& wanted);
    /// Pauses at a moment between the timeline's earliest and latest.
    void rewindTo(Cycles time);

    /// Follows the current statement and the time per line, even with no breakpoint.
    void setTracing(bool tracing) { tracing_ = tracing; }
    /// To be called after memory or registers have been edited, or the machine has been reset.
    void edited();
    /// To be called after a state has been loaded.
    void forgetPast();

    [[nodiscard]] bool paused() const { return paused_; }
    /// Why it is paused, as a sentence without a full stop.
    [[nodiscard]] const std::string& reason() const { return reason_; }
    /// The error that it has paused for, if that is why.
    [[nodiscard]] std::optional<BasicError> raisedError() const { return paused_ ? raised_ : std::nullopt; }
    /// Whether it paused at an instruction, and not at a statement.
    [[nodiscard]] bool pausedInMachineCode() const { return paused_ && atInstruction_; }
    /// Whether it was told to pause or to go back, and did not stop by a rule or after a step.
    [[nodiscard]] bool pausedOnRequest() const { return paused_ && onRequest_; }
    /// The statement that is running or about to. It has no line unless a program is known to be running.
    [[nodiscard]] const StatementPlace& place() const { return place_; }
    /// Grows whenever it pauses, so that views can follow.
    [[nodiscard]] u64 pauseCount() const { return pauseCount_; }
    /// Grows with every statement that it sees.
    [[nodiscard]] u64 statementCount() const { return statementCount_; }
    /// The processor's cycles from the stop before to this one. Nothing unless it has paused after running on from one.
    [[nodiscard]] std::optional<Cycles> cyclesSinceLastStop() const;
    /// The engine's complaint, once.
    std::optional<std::string> takeFault();

    StopRules& rules() { return rules_; }
    LineProfile& profile() { return profile_; }
    Timeline& timeline() { return timeline_; }

private:
    enum class Goal : u8 { None, Program, Statement, Instruction };
    /// Where a call or an interrupt that is being stepped over comes back.
    struct Return {
        u32 address;
        u32 stackPointer;
        bool endsStep;
    };

    bool beforeStatement(const StatementPlace& place) override;
    bool onError(const BasicError& error) override;

    void arm();
    void advance(Cycles until);
    void halt(std::string reason, bool atInstruction);
    void checkWatches();
    void checkBreakpoint(Breakpoint& breakpoint, const std::string& where, bool atInstruction);
    void serveTrap();

    void executeInstruction();
    void finishInstruction();
    void arriveInPast(const StatementPlace& place, std::string reason, bool atInstruction = false);
    [[nodiscard]] bool inUsersMachineCode() const;
    [[nodiscard]] bool isNative() const { return machine_.engineKind() == EngineKind::Native; }

    Machine& machine_;
    Engine& engine_;
    Processor& processor_;
    StopRules rules_;
    LineProfile profile_;
    Timeline timeline_;
    AccessWatcher watcher_;
    std::set<u32> traps_;

    StatementPlace place_;
    std::string reason_;
    std::optional<BasicError> raised_;
    std::optional<std::string> fault_;
    u64 pauseCount_ = 0;
    u64 statementCount_ = 0;
    std::optional<int> targetLine_;
    std::optional<u32> targetAddress_;
    FirmwareMap firmware_;
    Cycles resumedAt_ = -1;
    bool paused_ = false;
    bool atInstruction_ = false;
    bool onRequest_ = false;
    bool tracing_ = false;

    Goal goal_ = Goal::None;
    Step step_ = Step::Into;
    int deepestCall_ = 0;
    u32 startStackPointer_ = 0;
    std::optional<Return> return_;
    /// How many more of the shortest runs are made, in order to catch machine code at its first instruction.
    int closeLooks_ = 0;
};

}  // namespace polybasic
