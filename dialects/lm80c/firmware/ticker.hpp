#pragma once

#include "core/cpu/z80.hpp"
#include "dialects/basic/machine_code/timer_interrupts.hpp"
#include "dialects/lm80c/firmware/key_scanner.hpp"
#include "dialects/lm80c/firmware/sound_driver.hpp"

namespace polybasic::lm80c {

/// The work of the 100 Hz interrupt: TMR, the cursor, notes and keys.
///
/// While nothing stands between the timer and that work, it follows the clock: ticks in which only TMR changes are
/// counted in bulk, when someone asks, so whatever reads or changes any of those calls `catchUp` first.
/// Otherwise a tick counts only if its interrupt gets as far as `tick`.
class Ticker {
public:
    static constexpr unsigned channel = 3;

    Ticker(basic::Vm& vm, Board& board, ScreenEditor& editor, KeyScanner& keys, SoundDriver& sound,
           const Workspace& workspace)
        : interrupts(vm, board), vm_(vm), editor_(editor), keys_(keys), sound_(sound), workspace_(workspace) {}

    /// Programs the CTC as the firmware does, and counts from zero.
    void start();
    void catchUp() {
        workspace_.setWord(Field::LineWord, vm_.line());
        if (vm_.clock.now >= nextTick_) passTicks();
    }
    /// Has the engine woken for the next tick, if that will have work to do.
    void schedule() { vm_.wakeAt(busy() ? nextTick_ : never); }
    [[nodiscard]] Cycles nextTick() const { return nextTick_; }

    [[nodiscard]] bool followsClock() const { return followsClock_; }
    void followClock(bool follows);
    /// Returns whether it was a tick that scans the keys.
    bool tick() { return count(1); }
    void scanKeys();
    /// The firmware switches interrupts off while it talks to a chip, and on afterwards, whatever they were.
    void enableInterrupts() {
        if (!vm_.processor().state().iff1) [[unlikely]]
            resumeInterrupts();
    }

    void serialize(Archive& archive);
    /// The fields that the first layout of states lacks.
    void serializeInterrupts(Archive& archive);
    /// For a state of that layout.
    void assumeUsualInterrupts(bool inMachineCode);

    basic::TimerInterrupts interrupts;

private:
    [[nodiscard]] bool busy() const { return editor_.cursorOn() || sound_.timingNotes() || keys_.busy(); }
    [[nodiscard]] Cycles period() const;
    void passTicks();
    bool count(Cycles ticks);
    void resumeInterrupts();

    basic::Vm& vm_;
    ScreenEditor& editor_;
    KeyScanner& keys_;
    SoundDriver& sound_;
    const Workspace& workspace_;
    Cycles nextTick_ = 0;
    bool followsClock_ = true;
};

}  // namespace polybasic::lm80c
