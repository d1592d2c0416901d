#pragma once

#include "core/io/z80_ctc.hpp"
#include "dialects/basic/vm/vm.hpp"
#include "dialects/lm80c/firmware/key_scanner.hpp"
#include "dialects/lm80c/firmware/sound_driver.hpp"

namespace polybasic::lm80c {

/// The work of the 100 Hz interrupt: TMR, the cursor, notes and keys. Ticks in which only TMR changes are counted in
/// bulk, when someone asks, so whatever reads or changes any of those calls `catchUp` first.
class Ticker {
public:
    Ticker(basic::Vm& vm, Z80Ctc& timer, ScreenEditor& editor, KeyScanner& keys, SoundDriver& sound,
           const Workspace& workspace)
        : vm_(vm), timer_(timer), editor_(editor), keys_(keys), sound_(sound), workspace_(workspace) {}

    /// Programs the CTC as the firmware does, and counts from zero.
    void start();
    void catchUp() {
        workspace_.setWord(Field::LineWord, vm_.line());
        if (vm_.clock.now >= nextTick_) passTicks();
    }
    /// Has the engine woken for the next tick, if that will have work to do.
    void schedule() { vm_.wakeAt(busy() ? nextTick_ : never); }
    [[nodiscard]] Cycles nextTick() const { return nextTick_; }
    [[nodiscard]] Cycles period() const;

    void serialize(Archive& archive);

private:
    [[nodiscard]] bool busy() const { return editor_.cursorOn() || sound_.timingNotes() || keys_.busy(); }
    void passTicks();

    basic::Vm& vm_;
    Z80Ctc& timer_;
    ScreenEditor& editor_;
    KeyScanner& keys_;
    SoundDriver& sound_;
    const Workspace& workspace_;
    Cycles nextTick_ = 0;
};

}  // namespace polybasic::lm80c
