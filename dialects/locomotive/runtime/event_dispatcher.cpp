#include "dialects/locomotive/runtime/event_dispatcher.hpp"

#include <utility>

#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {
namespace {

/// Marks the frame of a call that an event made; the low bytes are its `Events::Service`.
constexpr u32 eventTag = 0x10000;

}  // namespace

bool EventDispatcher::beforeStatement() {
    if (!paused_ && !events_.ready()) return false;
    const Place& place = vm_.statement()->place;
    if (place.kind == EndOfProgram || place.kind == EndOfCommand || place.kind == LoadingProgram) return false;
    // The firmware does not look up between an IF and its THEN part.
    if (place.detail != 0 || place.kind == AfterCall) {
        vm_.clock.demandAttention();
        return false;
    }
    if (paused_) {
        serveBreak();
    } else if (const std::optional<Events::Service> service = events_.begin(); !service) {
        vm_.charge(cost::event);
    } else if (service->source == Events::breakSource) {
        pause(*service);
    } else if (place.line == Place::direct) {
        events_.finish(*service);
    } else {
        callHandler(events_.handlers[service->source], *service);
    }
    return true;
}

void EventDispatcher::pause(Events::Service service) {
    while (firmware_.keys.readCharacter().value_or(key::BreakMark) != key::BreakMark) continue;
    firmware_.jumps.call(Entry::SoundHold);
    paused_ = service;
}

void EventDispatcher::serveBreak() {
    const std::optional<u8> pressed = firmware_.console.awaitKeyAtCursor();
    if (!pressed) vm_.waitForEvent(nullptr);
    if (!pressed || *pressed == key::BreakMark) return;
    const Events::Service service = *std::exchange(paused_, std::nullopt);
    const bool escaped = *pressed == key::Escape;
    const bool handled = escaped && state_.breakHandler && vm_.line() != Place::direct;
    if (!handled) events_.finish(service);
    if (escaped && !handled) {
        prompt_.breakProgram(vm_.statement()->place);
        return;
    }
    firmware_.jumps.call(Entry::SoundContinue);
    if (handled) return callHandler(*state_.breakHandler, service);
    if (*pressed != ' ') firmware_.jumps.call(Entry::KmCharReturn, {.a = *pressed});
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
