#include "machines/debug/debugger.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/cpu/processor.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic {

Debugger::Debugger(Machine& machine)
    : machine_(machine),
      engine_(machine.engine()),
      processor_(machine.processor()),
      timeline_(machine),
      watcher_(machine,
               [this](std::string description) {
                   halt(std::move(description), engine_.inMachineCode());
                   engine_.requestPause();
               }),
      firmware_(machine) {}

Debugger::~Debugger() {
    engine_.setObserver(nullptr);
    for (const u32 address : traps_) processor_.setTrap(address, TrapOwner::Debugger, false);
}

void Debugger::arm() {
    const bool observes = tracing_ || goal_ != Goal::None || rules_.onError || !rules_.lines.empty() ||
                          !rules_.addresses.empty() || targetLine_ || targetAddress_ || !rules_.watchpoints.empty() ||
                          std::ranges::any_of(rules_.watches, &Watch::stopsOnChange);
    if (observes != (engine_.observer() != nullptr)) engine_.setObserver(observes ? this : nullptr);
    if (!observes) {
        place_ = {};
        profile_.loseTrack();
    }
    watcher_.watch(rules_.watchpoints);

    std::set<u32> wanted;
    for (const auto& [address, breakpoint] : rules_.addresses) {
        if (breakpoint.enabled) wanted.insert(address);
    }
    if (targetAddress_) wanted.insert(*targetAddress_);
    if (return_) wanted.insert(return_->address);
    if (wanted == traps_) return;
    for (const u32 address : traps_) processor_.setTrap(address, TrapOwner::Debugger, false);
    traps_ = std::move(wanted);
    for (const u32 address : traps_) processor_.setTrap(address, TrapOwner::Debugger, true);
}

void Debugger::run(Cycles until) {
    if (paused_) return;
    timeline_.keep(place_);
    arm();
    while (!paused_ && machine_.now() < until) {
        if (goal_ == Goal::Instruction && !return_) {
            executeInstruction();
        } else if (closeLooks_ > 0) {
            --closeLooks_;
            advance(machine_.now() + 1);
            if (inUsersMachineCode()) halt("Stepped into machine code", true);
        } else {
            advance(until);
        }
    }
    watcher_.compare();
}

void Debugger::advance(Cycles until) {
    const Stop stop = engine_.run(until);
    if (stop == Stop::Fault) fault_ = engine_.fault();
    if (stop == Stop::Paused && !paused_) serveTrap();
    if (paused_ || engine_.waiting() != Waiting::Command) return;
    // The program has ended, and a step with it; the machine goes on so that its prompt can be used.
    if (goal_ == Goal::Statement) goal_ = Goal::None;
    closeLooks_ = 0;
    place_ = {};
    profile_.pass(machine_.now(), std::nullopt, false);
}

void Debugger::halt(std::string reason, bool atInstruction) {
    if (paused_) return;
    paused_ = true;
    atInstruction_ = atInstruction;
    reason_ = std::move(reason);
    raised_.reset();
    onRequest_ = false;
    ++pauseCount_;
    goal_ = Goal::None;
    return_.reset();
    targetLine_.reset();
    targetAddress_.reset();
    closeLooks_ = 0;
}

void Debugger::pause() {
    constexpr double longestUsualStatement = 0.05;
    if (!paused_ && engine_.waiting() == Waiting::No) {
        stepStatement(Step::Over);
        deepestCall_ = std::numeric_limits<int>::max();
        run(machine_.now() + machine_.cyclesIn(longestUsualStatement));
    }
    halt("Paused", engine_.inMachineCode() && (isNative() || !tracing_));
    onRequest_ = true;
}

void Debugger::resume() {
    if (paused_) resumedAt_ = machine_.now();
    paused_ = false;
    goal_ = Goal::None;
    return_.reset();
    closeLooks_ = 0;
    watcher_.rebase();
    for (Watch& watch : rules_.watches) watch.previous = watchedValue(watch.expression, machine_);
}

void Debugger::stepStatement(Step step) {
    // The firmware takes many instructions to get to a call.
    const int closeLooksPerStep = isNative() ? 1000 : 500'000;
    resume();
    goal_ = Goal::Statement;
    deepestCall_ = step == Step::Into || !place_.line ? std::numeric_limits<int>::max()
                   : step == Step::Over               ? place_.callDepth
                                                      : place_.callDepth - 1;
    if (step == Step::Into && !inUsersMachineCode()) closeLooks_ = closeLooksPerStep;
}

void Debugger::runToLine(int line) {
    resume();
    targetLine_ = line;
}

void Debugger::stopAtNextProgram() {
    resume();
    goal_ = Goal::Program;
}

bool Debugger::beforeStatement(const StatementPlace& place) {
    ++statementCount_;
    checkWatches();
    watcher_.compare();
    profile_.pass(machine_.now(), place.line, place.index == 0);
    // A program that is being replaced may still pass some statements before it is broken off.
    const bool starts = !place_.line;
    place_ = place;
    if (!place.line) return paused_;
    if (const auto found = rules_.lines.find(*place.line); found != rules_.lines.end() && place.index == 0)
        checkBreakpoint(found->second, fmt::format("line {}", *place.line), false);
    const bool backFromMachineCode = goal_ == Goal::Instruction && isNative();
    if ((goal_ == Goal::Program && starts) || backFromMachineCode || (targetLine_ == place.line && place.index == 0) ||
        (goal_ == Goal::Statement && place.callDepth <= deepestCall_))
        halt(fmt::format("Paused in line {}", *place.line), false);
    if (paused_) atInstruction_ = false;
    return paused_;
}

void Debugger::checkWatches() {
    for (Watch& watch : rules_.watches) {
        if (!watch.stopsOnChange) {
            watch.previous.reset();
            continue;
        }
        const std::string value = watchedValue(watch.expression, machine_);
        const std::optional<std::string> previous = std::exchange(watch.previous, value);
        // What RUN clears is not the program's doing.
        if (!previous || *previous == value || !place_.line) continue;
        halt(fmt::format("Line {} changed {} from {} to {}", *place_.line, watch.expression, *previous, value), false);
    }
}

void Debugger::checkBreakpoint(Breakpoint& breakpoint, const std::string& where, bool atInstruction) {
    if (!breakpoint.enabled) return;
    try {
        if (!breakpoint.condition.empty() && !conditionHolds(breakpoint.condition, machine_)) return;
        ++breakpoint.hits;
        halt("Breakpoint at " + where, atInstruction);
    } catch (const InputError& error) {
        halt(fmt::format("The condition at {} is wrong: {}", where, error.what()), atInstruction);
    }
}

bool Debugger::onError(const BasicError& error) {
    if (paused_ || !rules_.onError || !error.line) return paused_;
    halt(fmt::format("{} in line {}", error.message, *error.line), false);
    raised_ = error;
    return true;
}

void Debugger::edited() {
    engine_.memoryEdited();
    timeline_.touch();
    watcher_.rebase();
}

void Debugger::forgetPast() {
    timeline_.clear();
    resumedAt_ = -1;
    profile_.clear();
    place_ = {};
    watcher_.rebase();
}

std::optional<Cycles> Debugger::cyclesSinceLastStop() const {
    return paused_ && resumedAt_ >= 0 ? std::optional(machine_.now() - resumedAt_) : std::nullopt;
}

std::optional<std::string> Debugger::takeFault() { return std::exchange(fault_, std::nullopt); }

}  // namespace polybasic
