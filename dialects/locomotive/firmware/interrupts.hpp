#pragma once

#include "dialects/locomotive/firmware/entry.hpp"
#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

class Firmware;

/// The firmware's interrupt, 300 times a second: the clock, the kernel's lists, sound and keys.
///
/// While the Z80 leads it takes each interrupt itself. Native work instead takes its time in one piece, and `catchUp`
/// then goes back and serves the interrupts that fell into it, each at its own moment. Once a frame has passed with
/// the standard beat, and no program has a hook, the gate array is no longer asked: the beat is *locked*, and
/// interrupts that would only count are added up when someone looks. So flat-out BASIC pays nothing for them.
class Interrupts {
public:
    Interrupts(Firmware& firmware, Hardware& hardware) : firmware_(firmware), hardware_(hardware) {}

    void reset();
    /// To be called before anything that interrupts change or that the chips could notice the time of.
    void catchUp() {
        // After a short routine the Z80 takes an interrupt itself, as it would after any instruction.
        const Cycles due = locked_ ? next_ : served_ + (hardware_.exactTime ? interruptPeriod / 2 : 0);
        if (clock_.now >= due) serveDue();
    }
    /// When `catchUp` has to be called at the latest. Flashing inks count only if they are watched.
    [[nodiscard]] Cycles nextWork(bool inksWatched);
    [[nodiscard]] Cycles nextTime() const;
    /// Between two pieces of a long routine that the engine's loop does not get to see.
    void makeRoom();

    /// Before the Z80 runs, or a program reaches the chips: the gate array's request becomes the true one.
    void handToProcessor();
    /// The Z80 has led until now.
    void followProcessor() { served_ = clock_.now; }
    void setEnabled(bool enabled);

    /// The routine that the Z80 reaches from &0038.
    void serveOnProcessor(Call& call);
    /// Lets time pass until the beam is flying back, which it may be already.
    void awaitFlyback();
    /// The same for the Z80, which takes the interrupts meanwhile. Returns false if it has to be called again.
    bool pollFlyback();

    /// For a state that has only this moment, at which a flyback began.
    void lockTo(Cycles flybackStart);
    void serialize(Archive& archive);

private:
    void serveDue();
    Cycles serveLocked(Cycles end);
    Cycles serveRequests(Cycles end);
    void serveRequest();
    /// Returns the microseconds that it takes with nothing to do, and spends the rest.
    int tick(bool inFlyback);
    void skip(i64 count);
    /// How many of the coming interrupts would only count.
    [[nodiscard]] i64 quietCount(bool inksWatched) const;
    [[nodiscard]] bool needsProcessor() const;
    [[nodiscard]] bool inFlyback() const;
    [[nodiscard]] Cycles timeOfNextLine() const;

    Firmware& firmware_;
    Hardware& hardware_;
    Scheduler& clock_ = hardware_.clock;
    bool serving_ = false;
    bool locked_ = false;
    /// Locked: when the next interrupt is, and how many come before the next one in a flyback.
    Cycles next_ = 0;
    u8 beforeFlyback_ = 0;
    /// Not locked: up to when interrupts have been served, and the last undisturbed one in a flyback.
    Cycles served_ = 0;
    std::optional<Cycles> lastFlyback_;
};

}  // namespace polybasic::locomotive
