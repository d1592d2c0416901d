#include "dialects/locomotive/runtime/event_dispatcher.hpp"

#include <utility>

#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {
namespace {

/// Marks the frame of a call that an event made; the low bytes are its `Events::Service`.
constexpr u32 eventTag = 0x10000;

}  // namespace

bool EventDispatcher::beforeStatement() {
    const bool breaks = paused_ || console_.keys.breakRequested;
    if (!breaks && !events_.ready()) return false;
    const Place& place = vm_.statement()->place;
    if (place.kind == EndOfProgram || place.kind == EndOfCommand) return false;
    // The firmware does not look up between an IF and its THEN part.
    if (place.detail != 0) {
        vm_.clock.demandAttention();
        return false;
    }
    if (breaks) {
        serveBreak();
    } else if (const Events::Service service = events_.begin(); place.line == Place::direct) {
        events_.finish(service);
    } else {
        callHandler(events_.handlers[service.source], service);
    }
    return true;
}

void EventDispatcher::serveBreak() {
    KeyManager& keys = console_.keys;
    if (std::exchange(keys.breakRequested, false)) {
        while (keys.readCharacter().value_or(key::BreakMark) != key::BreakMark) continue;
        console_.sound.suspend();
        paused_ = true;
    }
    const std::optional<u8> pressed = console_.awaitKeyAtCursor();
    if (!pressed) vm_.waitForEvent(nullptr);
    if (!pressed || *pressed == key::BreakMark) return;
    paused_ = false;
    if (*pressed == key::Escape && (!state_.breakHandler || vm_.line() == Place::direct)) {
        prompt_.breakProgram(vm_.statement()->place);
        return;
    }
    console_.sound.resume();
    if (*pressed == key::Escape) return callHandler(*state_.breakHandler, events_.beginBreak());
    if (*pressed != ' ') keys.putBack(*pressed);
    armBreak();
}

void EventDispatcher::callHandler(const Place& handler, Events::Service service) {
    storage_.requireStackRoom(Storage::gosubBytes);
    vm_.control.push(basic::Frame::Kind::Gosub, Storage::gosubBytes, vm_.statement(), vm_.line()).tag =
        eventTag | word(service.source, service.previousLevel);
    vm_.charge(cost::event);
    vm_.jumpTo(handler);
}

void EventDispatcher::finishEvent(u32 tag) {
    events_.finish({high8(tag), low8(tag)});
    if (high8(tag) == Events::breakSource) armBreak();
}

}  // namespace polybasic::locomotive
