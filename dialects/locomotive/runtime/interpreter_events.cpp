// The part of the interpreter that sees to the keyboard, Esc and the timers between statements.

#include <utility>

#include "dialects/basic/ops/control.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"

namespace polybasic::locomotive {
namespace {

/// Marks the frame of a call that an event made; the low bytes are its `Events::Service`.
constexpr u32 eventTag = 0x10000;

}  // namespace

void Interpreter::pressBreak() {
    // The first press only pauses a running program.
    const int presses = waiting() == Waiting::Command ? 1 : 2;
    for (int press = 0; press < presses; ++press) console.keys.pressEscape();
}

void Interpreter::serveTime() {
    const Cycles consoleDue = console.update(console.video.drawing() || inMachineCode());
    if (console.keys.resetRequested) return restart();
    wakeAt(std::min(consoleDue, events.update()));
}

bool Interpreter::beforeStatement() {
    if (!paused_ && !console.keys.breakRequested && !events.ready()) return false;
    const Place& place = statement()->place;
    if (place.kind == EndOfProgram || place.kind == EndOfCommand) return false;
    // The firmware does not look up between an IF and its THEN part.
    if (place.detail != 0) {
        clock.demandAttention();
        return false;
    }
    if (paused_ || console.keys.breakRequested) return serveBreak();
    const Events::Service service = events.begin();
    if (place.line == Place::direct) {
        events.finish(service);
    } else {
        callHandler(events.handlers[service.source], service);
    }
    return true;
}

bool Interpreter::serveBreak() {
    KeyManager& keys = console.keys;
    if (std::exchange(keys.breakRequested, false)) {
        while (keys.readCharacter().value_or(key::BreakMark) != key::BreakMark) continue;
        console.sound.suspend();
        paused_ = true;
    }
    const std::optional<u8> pressed = console.awaitKeyAtCursor();
    if (!pressed) waitForEvent(nullptr);
    if (!pressed || *pressed == key::BreakMark) return true;
    paused_ = false;
    if (*pressed == key::Escape && (!breakHandler || line() == Place::direct)) {
        breakOff(statement()->place);
        return true;
    }
    console.sound.resume();
    if (*pressed == key::Escape) {
        callHandler(*breakHandler, events.beginBreak());
        return true;
    }
    if (*pressed != ' ') keys.putBack(*pressed);
    armBreak();
    return true;
}

void Interpreter::callHandler(const Place& handler, Events::Service service) {
    basic::ControlOps<Interpreter>::pushCall(*this, statement()).tag =
        eventTag | word(service.source, service.previousLevel);
    charge(cost::event);
    jumpTo(handler);
}

void Interpreter::finishEvent(u32 tag) {
    events.finish({high8(tag), low8(tag)});
    if (high8(tag) == Events::breakSource) armBreak();
}

}  // namespace polybasic::locomotive
