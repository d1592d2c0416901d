#include "frontends/editor/dap/debuggee.hpp"

#include <limits>

#include "machines/debug/replay.hpp"

namespace polybasic::editor {
namespace {

constexpr int anyDepth = std::numeric_limits<int>::max();

}  // namespace

Debuggee::Debuggee(std::shared_ptr<LiveMachine> live, Triggers& triggers, Listener& listener, Tie tie)
    : share_(std::move(live)),
      live_(*share_),
      debugger_(live_.debugger()),
      console_(live_),
      triggers_(triggers),
      listener_(listener),
      tie_(tie) {
    debugger_.setTracing(true);
}

Debuggee::~Debuggee() {
    debugger_.rules() = {};
    debugger_.resume();
}

Debuggee::Position Debuggee::position() {
    if (error_) return failure_;
    if (!fatal_) return {debugger_.place(), machine().engine().openBlocks()};
    return failure_.place.line == fatal_->line ? failure_ : Position{{fatal_->line}};
}

std::vector<OpenBlock> Debuggee::blocksAtLastStatement() {
    std::vector<OpenBlock> blocks;
    console_.revisit([&] {
        Timeline& timeline = debugger_.timeline();
        const Bytes present = machine().saveState();
        const Cycles now = machine().now();
        if (const auto last = timeline.lastStatement(timeline.past(debugger_.place()), now, false)) {
            const auto arrived = [count = last->count](const StatementPlace& place) mutable {
                return place.line && --count == 0;
            };
            Replay(machine(), timeline.history().state(last->index), arrived).runTo(last->time + 1);
            blocks = machine().engine().openBlocks();
        }
        machine().loadState(present);
    });
    return blocks;
}

void Debuggee::start(Launch launch, bool stopOnEntry) {
    state_ = State::Running;
    if (stopOnEntry) goal_ = {"entry", anyDepth};
    if (!launch.commands.empty()) return live_.launch(std::move(launch), stopOnEntry);
    if (live_.launching()) return;
    console_.start();
    if (stopOnEntry) goOn();
}

void Debuggee::run(double seconds) {
    const Cycles until = machine().now() + machine().cyclesIn(seconds);
    debugger_.rules().onError = errorStops != ErrorStops::None;
    while (state_ == State::Running) {
        const bool isOver = console_.started() && machine().engine().waiting() == Waiting::Command;
        if (console_.scriptHasStopped()) {
            end();
        } else if (isOver && tie_ == Tie::Launched) {
            serveEnd();
        } else if (machine().now() >= until) {
            break;
        } else {
            if (isOver) goal_.reset();
            advance(until);
        }
    }
    flush();
}

void Debuggee::advance(Cycles until) {
    console_.advance(machine().board().scheduler().secondsIn(until - machine().now()));
    if (const std::optional<std::string> fault = tie_ == Tie::Launched ? debugger_.takeFault() : std::nullopt)
        fatal_ = {0, *fault, machine().engine().faultDetails().line};
    if (debugger_.paused()) servePause();
}

void Debuggee::servePause() {
    // A program on the machine's disk may have started by itself.
    if (!console_.started()) return goOn();
    const std::optional<BasicError> raised = debugger_.raisedError();
    if (raised) {
        failure_ = position();
        failureIsKnown_ = errorStops == ErrorStops::All;
        if (failureIsKnown_) return haltForError(*raised);
    }
    if (const std::optional<Halt> why = triggers_.pass(debugger_.rules(), machine(), log_)) return halt(*why);
    if (!log_.empty()) flush();
    if (goal_ && !raised && hasReached(*goal_)) return halt({goal_->reason});
    goOn();
}

void Debuggee::serveEnd() {
    if (!fatal_) fatal_ = live_.error();
    if (fatal_ && errorStops != ErrorStops::None) {
        const bool isKnown = std::exchange(failureIsKnown_, true) && failure_.place.line == fatal_->line;
        failure_ = position();
        if (!isKnown) return haltForError(fatal_.value_or(BasicError{}));
    }
    // No statement follows the last, to show what that has changed.
    const std::optional<Halt> why = triggers_.pass(debugger_.rules(), machine(), log_);
    why ? halt(*why) : end();
}

bool Debuggee::hasReached(const Goal& goal) {
    if (goal.grain == Grain::Instruction || debugger_.pausedInMachineCode()) return true;
    const StatementPlace& place = debugger_.place();
    const bool staysInLine = goal.grain == Grain::Line && place.line == goal.fromLine && place.index > 0;
    return place.callDepth <= goal.deepestCall && !staysInLine;
}

/// Any pause ends the debugger's own step, even one that the user does not see.
void Debuggee::goOn() {
    using Step = Debugger::Step;
    if (!goal_) return debugger_.resume();
    if (!console_.started()) return debugger_.stopAtNextProgram();
    const int depth = debugger_.place().callDepth;
    debugger_.stepStatement(goal_->deepestCall > depth    ? Step::Into
                            : goal_->deepestCall == depth ? Step::Over
                                                          : Step::Out);
}

void Debuggee::flush() {
    if (const std::string text = console_.takeText(); !text.empty() && tie_ == Tie::Launched)
        listener_.output("stdout", text);
    if (!log_.empty()) listener_.output("console", std::exchange(log_, {}));
}

void Debuggee::pauseMachine() {
    // A host may have turned tracing off, for speed.
    debugger_.setTracing(true);
    debugger_.pause();
}

void Debuggee::halt(const Halt& why) {
    // After the program's end the debugger has not paused by itself, and a host would run the machine on.
    if (!debugger_.paused()) pauseMachine();
    state_ = State::Halted;
    goal_.reset();
    flush();
    listener_.halted(why);
}

void Debuggee::haltForError(const BasicError& error) {
    error_ = error;
    // The stack may be gone by now, or readable only between statements.
    if (failure_.blocks.empty()) failure_.blocks = blocksAtLastStatement();
    halt({"exception", error.message});
}

void Debuggee::end() {
    if (std::exchange(state_, State::Ended) == State::Ended) return;
    flush();
    try {
        if (const std::optional<std::string> warning = console_.windUp()) listener_.output("stderr", *warning + '\n');
    } catch (const InputError& error) {
        listener_.output("stderr", fmt::format("{}\n", error.what()));
    }
    listener_.ended(fatal_);
}

void Debuggee::pause() {
    if (state_ != State::Running) return;
    if (!console_.started()) {
        goal_ = {"pause", anyDepth};
        return goOn();
    }
    pauseMachine();
    goal_ = {"pause", anyDepth};
    // On its way to the next statement the program may have failed, or ended.
    if (debugger_.raisedError()) return servePause();
    if (machine().engine().waiting() == Waiting::Command) return debugger_.resume();
    halt(triggers_.pass(debugger_.rules(), machine(), log_).value_or(Halt{"pause"}));
}

void Debuggee::leaveHalt() {
    state_ = State::Running;
    error_.reset();
    triggers_.rebase(machine());
}

void Debuggee::resume() {
    leaveHalt();
    debugger_.resume();
}

void Debuggee::step(Debugger::Step step, Grain grain) {
    using Step = Debugger::Step;
    leaveHalt();
    const StatementPlace& place = debugger_.place();
    const int deepest = step == Step::Into || !place.line ? anyDepth : place.callDepth - (step == Step::Out ? 1 : 0);
    const bool byInstruction = grain == Grain::Instruction || debugger_.pausedInMachineCode();
    goal_ = {"step", deepest, byInstruction ? Grain::Instruction : grain, place.line};
    byInstruction ? debugger_.stepInstruction(step) : debugger_.stepStatement(step);
}

void Debuggee::stepBack(Grain grain) {
    bool moved = false;
    const bool byInstruction = grain == Grain::Instruction || debugger_.pausedInMachineCode();
    console_.travel([&] {
        moved = (byInstruction && debugger_.stepBackInstruction()) || debugger_.stepBack();
        for (bool more = moved && grain == Grain::Line && !byInstruction; more && debugger_.place().index > 0;)
            more = debugger_.stepBack();
    });
    arriveInPast({"step"}, moved);
}

void Debuggee::runBack() {
    triggers_.rebase(machine());
    bool moved = false;
    console_.travel([&] {
        moved = debugger_.runBack(
            [this](const StatementPlace& place) { return triggers_.findInPast(place, machine()).has_value(); });
    });
    const Halt earliest{"entry", "The past goes back no further"};
    arriveInPast(triggers_.findInPast(debugger_.place(), machine()).value_or(earliest), moved);
}

void Debuggee::arriveInPast(const Halt& why, bool moved) {
    if (!moved) return halt({"step", "There is no statement to go back to"});
    error_.reset();
    fatal_.reset();
    failure_ = {};
    halt(why);
}

}  // namespace polybasic::editor
