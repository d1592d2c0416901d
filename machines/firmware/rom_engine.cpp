#include "machines/firmware/rom_engine.hpp"

#include <utility>

#include "core/base/archive.hpp"

namespace polybasic {

RomEngine::RomEngine(Board& board) : board_(board), processor_(board.need<Processor>("a processor", "cpu")) {}

void RomEngine::boot() {
    servedTrap_.reset();
    stop_.reset();
    timer_ = never;
    waiting_ = Waiting::No;
    askedForLine_ = false;
}

Stop RomEngine::run(Cycles until) {
    Scheduler& clock = board_.scheduler();
    stop_.reset();
    clock.setLimit(std::min(until, timer_));
    while (!stop_ && clock.now < until) {
        if (servedTrap_) {
            if (std::exchange(servedTrap_, std::nullopt) == processor_.programCounter()) processor_.step();
        } else if (processor_.run()) {
            serveTrap();
        }
        if (clock.now < clock.deadline) continue;
        clock.wakeDueDevices();
        if (clock.now >= timer_) {
            timer_ = never;
            onTimer();
        }
        clock.setLimit(std::min(until, timer_));
    }
    return stop_.value_or(Stop::Deadline);
}

void RomEngine::serveTrap() {
    const u32 address = processor_.programCounter();
    servedTrap_ = address;
    if (const auto found = hooks_.find(address); found != hooks_.end()) {
        const Hook& hook = found->second;
        if (hook.whileObserved && observer() != nullptr) hook.whileObserved();
        if (hook.always) hook.always();
    }
    if (processor_.hasTrap(address, TrapOwner::Debugger)) stop(Stop::Paused);
}

void RomEngine::hook(u32 address, std::function<void()> action) {
    hooks_[address].always = std::move(action);
    processor_.setTrap(address, TrapOwner::Engine, true);
}

void RomEngine::debugHook(u32 address, std::function<void()> action) {
    hooks_[address].whileObserved = std::move(action);
}

void RomEngine::observerChanged() {
    for (const auto& [address, hook] : hooks_) {
        processor_.setTrap(address, TrapOwner::Engine, hook.always || observer() != nullptr);
    }
}

void RomEngine::stop(Stop reason) {
    stop_ = reason;
    board_.scheduler().demandAttention();
}

std::optional<std::string> RomEngine::askForLine(Waiting kind) {
    waiting_ = kind;
    std::optional<std::string> line = takeTypedLine();
    if (!line && !askedForLine_) stop(Stop::WantsInput);
    askedForLine_ = !line;
    return line;
}

void RomEngine::lineTaken() {
    waiting_ = Waiting::No;
    askedForLine_ = false;
    reportLineEntered();
}

void RomEngine::observeStatement(const StatementPlace& place) {
    if (observer() != nullptr && observer()->beforeStatement(place)) stop(Stop::Paused);
}

void RomEngine::observeError(const BasicError& error) {
    if (observer() != nullptr && observer()->onError(error)) stop(Stop::Paused);
}

void RomEngine::setTimer(Cycles time) {
    timer_ = time;
    board_.scheduler().demandAttention();
}

void RomEngine::serialize(Archive& archive) { archive(servedTrap_, timer_, waiting_, askedForLine_); }

}  // namespace polybasic
