#pragma once

#include "dialects/locomotive/memory/storage.hpp"
#include "dialects/locomotive/runtime/prompt.hpp"

namespace polybasic::locomotive {

/// Interrupts the program between two statements: for Esc, and to call the routines that `Events` has queued.
class EventDispatcher {
public:
    EventDispatcher(basic::Vm& vm, Firmware& firmware, Events& events, Storage& storage, Prompt& prompt,
                    const RunState& state)
        : vm_(vm), firmware_(firmware), events_(events), storage_(storage), prompt_(prompt), state_(state) {}

    void reset() { paused_.reset(); }
    /// As basic::Vm describes it.
    bool beforeStatement();
    /// For the RETURN from a call whose frame has a tag.
    void finishEvent(u32 tag);
    /// Lets Esc break in again, unless ON BREAK CONT holds.
    void armBreak() { events_.armBreak(!state_.ignoresBreak); }

    void serialize(Archive& archive) { archive(paused_); }
    /// For a state that only says whether Esc had paused the program.
    void resumePause(bool paused) {
        paused_ =
            paused ? std::optional(Events::Service{Events::breakSource, firmware_.kernel.priority()}) : std::nullopt;
    }

private:
    void pause(Events::Service service);
    void serveBreak();
    void callHandler(const Place& handler, Events::Service service);

    basic::Vm& vm_;
    Firmware& firmware_;
    Events& events_;
    Storage& storage_;
    Prompt& prompt_;
    const RunState& state_;
    /// After the first Esc.
    std::optional<Events::Service> paused_;
};

}  // namespace polybasic::locomotive
