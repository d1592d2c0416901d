#pragma once

#include <deque>

#include "dialects/locomotive/firmware/entry.hpp"
#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

class Firmware;

/// Runs a program's machine code in the middle of native work: a patched entry, or an interrupt's handler.
///
/// Such code nearly always returns soon, so it is run on the spot. If it does not, because it waits for a key, meets a
/// breakpoint or has taken over the machine, it is set aside and the native work ends without its results. The Z80
/// then gets the lead, for that code and for the calls that were held back behind it.
class Detours {
public:
    static constexpr u16 returnAddress = 0xBAE0;

    Detours(Firmware& firmware, Hardware& hardware) : firmware_(firmware), hardware_(hardware) {}

    void reset();
    void call(u16 address, Call& call);
    /// Has the Z80 take the interrupt that is pending.
    void takeInterrupt();

    /// Whether code has just been set aside.
    [[nodiscard]] bool stalled() const { return !setAside_.empty(); }
    /// Once the native work has ended: makes the Z80 go on with what was set aside, and then from where it is now.
    void resume();
    /// The Z80 has reached `returnAddress` while it leads.
    void takeNext(Call& call);

    void serialize(Archive& archive);

private:
    struct Context {
        void serialize(Archive& archive);

        Call registers;
        u16 pc = 0;
        u16 sp = 0;
        bool takesInterrupts = true;
        /// The call has yet to begin.
        bool fresh = false;
    };

    [[nodiscard]] Context present() const;
    void enter(const Context& context);
    /// Returns false if the code has to be set aside.
    bool runToReturn(u16 stackAtReturn);
    void run(const Context& start, Call& results);

    Firmware& firmware_;
    Hardware& hardware_;
    std::vector<Context> setAside_;
    std::deque<Context> waiting_;
    int depth_ = 0;
};

}  // namespace polybasic::locomotive
