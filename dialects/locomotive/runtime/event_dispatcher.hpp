#pragma once

#include "dialects/locomotive/memory/storage.hpp"
#include "dialects/locomotive/runtime/prompt.hpp"

namespace polybasic::locomotive {

/// Interrupts the program between two statements: for Esc, and to call the routines that `Events` has queued.
class EventDispatcher {
public:
    EventDispatcher(basic::Vm& vm, Console& console, Events& events, Storage& storage, Prompt& prompt,
                    const RunState& state)
        : vm_(vm), console_(console), events_(events), storage_(storage), prompt_(prompt), state_(state) {}

    void reset() { paused_ = false; }
    /// As basic::Vm describes it.
    bool beforeStatement();
    /// For the RETURN from a call whose frame has a tag.
    void finishEvent(u32 tag);
    /// Lets Esc break in again, unless ON BREAK CONT holds.
    void armBreak() { console_.keys.breakArmed = !state_.ignoresBreak; }

    void serialize(Archive& archive) { archive(paused_); }

private:
    void serveBreak();
    void callHandler(const Place& handler, Events::Service service);

    basic::Vm& vm_;
    Console& console_;
    Events& events_;
    Storage& storage_;
    Prompt& prompt_;
    const RunState& state_;
    /// After the first Esc.
    bool paused_ = false;
};

}  // namespace polybasic::locomotive
