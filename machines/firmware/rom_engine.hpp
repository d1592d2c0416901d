#pragma once

#include <functional>
#include <map>

#include "core/bus/board.hpp"
#include "core/cpu/processor.hpp"
#include "dialects/engine/engine.hpp"

namespace polybasic {

/// Runs the processor, and tells a firmware's own engine when it reaches the addresses that show what BASIC is doing.
class RomEngine : public Engine {
public:
    explicit RomEngine(Board& board);

    Stop run(Cycles until) final;
    void boot() override;
    [[nodiscard]] Waiting waiting() const override { return waiting_; }
    [[nodiscard]] bool inMachineCode() const final { return true; }
    void requestPause() final { stop(Stop::Paused); }

protected:
    /// `action` runs just before the instruction at the address. It may move the program counter.
    void hook(u32 address, std::function<void()> action);
    /// A hook that exists only while there is a statement observer, and must change nothing.
    void debugHook(u32 address, std::function<void()> action);

    /// Ends the present `run` after this hook.
    void stop(Stop reason);

    /// For the hook at which the firmware waits for typing; it may be reached again and again.
    /// Gives the next queued line. If there is none, `run` returns `Stop::WantsInput`, once for this wait.
    std::optional<std::string> askForLine(Waiting kind);
    /// The firmware has taken the line's Enter.
    void lineTaken();

    /// For debug hooks: tell the observer, and pause if it asks.
    void observeStatement(const StatementPlace& place);
    void observeError(const BasicError& error);

    /// Calls `onTimer` once, at that time. `never` cancels it.
    void setTimer(Cycles time);
    virtual void onTimer() {}

    void serialize(Archive& archive) override;

    [[nodiscard]] Board& board() const { return board_; }
    [[nodiscard]] Cycles now() const { return board_.scheduler().now; }

private:
    struct Hook {
        std::function<void()> always;
        std::function<void()> whileObserved;
    };

    void observerChanged() final;
    void serveTrap();

    Board& board_;
    Processor& processor_;
    std::map<u32, Hook> hooks_;
    /// The trap that has been served, and that the next instruction goes past.
    std::optional<u32> servedTrap_;
    std::optional<Stop> stop_;
    Cycles timer_ = never;
    Waiting waiting_ = Waiting::No;
    bool askedForLine_ = false;
};

}  // namespace polybasic
