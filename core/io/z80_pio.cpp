#include "core/io/z80_pio.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

u8 Z80Pio::State::inputLines() const {
    if (mode == Mode::Bits) return directions;
    return mode == Mode::Input ? 0xFF : 0;
}

Z80Pio::Port::Port(Z80Pio& chip, const std::string& letter)
    : in(chip, "port_" + letter + "_in", 8, 0xFF, [this, &chip](u32) { chip.settle(*this); }),
      strobe(chip, "strobe_" + letter, 1, 1, [this, &chip](u32 level) { chip.strobed(*this, level != 0); }),
      out(chip, "port_" + letter + "_out", 8, 0xFF),
      ready(chip, "ready_" + letter, 1) {}

Z80Pio::Z80Pio(Scheduler& scheduler) : Device(scheduler) {}

void Z80Pio::reset() {
    for (Port* port : {&a_, &b_}) {
        port->state = {};
        port->ready.set(0);
        settle(*port);
    }
}

void Z80Pio::serialize(Archive& archive) {
    for (State* port : {&a_.state, &b_.state}) {
        archive(port->mode, port->expected, port->output, port->latched, port->directions, port->ignoredLines,
                port->vector, port->needsAllLines, port->activeHigh, port->matched, port->enabled, port->pending,
                port->inService);
        archive.require(port->mode <= Mode::Bits && port->expected <= Expected::Mask);
    }
}

u8 Z80Pio::read(unsigned reg) {
    if (bit(reg, 1)) return 0xFF;
    Port& port = bit(reg, 0) ? b_ : a_;
    State& state = port.state;
    if (state.mode == Mode::Output) return state.output;
    if (state.mode == Mode::Bits) {
        return low8((port.in.read() & state.directions) | (state.output & ~state.directions));
    }
    Port& handshake = inputHandshake(port);
    if (handshake.strobe.value() != 0) state.latched = low8(port.in.read());
    const u8 value = state.latched;
    handshake.ready.set(1);
    return value;
}

void Z80Pio::write(unsigned reg, u8 value) {
    Port& port = bit(reg, 0) ? b_ : a_;
    if (bit(reg, 1)) {
        control(port, value);
        settle(port);
        return;
    }
    port.state.output = value;
    settle(port);
    if (port.state.mode == Mode::Output || port.state.mode == Mode::Bidirectional) port.ready.set(1);
}

void Z80Pio::control(Port& port, u8 value) {
    constexpr u8 setMode = 0x0F;
    constexpr u8 setInterrupt = 0x07;
    constexpr u8 setEnable = 0x03;
    State& state = port.state;
    const u8 command = value & 0x0F;
    if (state.expected != Expected::Command) {
        (state.expected == Expected::Directions ? state.directions : state.ignoredLines) = value;
        state.expected = Expected::Command;
    } else if (!bit(value, 0)) {
        state.vector = value;
    } else if (command == setMode) {
        const auto mode = static_cast<Mode>(value >> 6);
        if (mode == Mode::Bidirectional && &port == &b_) return;
        state.mode = mode;
        if (mode == Mode::Bits) state.expected = Expected::Directions;
        port.ready.set(0);
    } else if (command == setInterrupt) {
        state.enabled = bit(value, 7);
        state.needsAllLines = bit(value, 6);
        state.activeHigh = bit(value, 5);
        if (bit(value, 4)) {
            state.expected = Expected::Mask;
            state.pending = state.matched = false;
        }
    } else if (command == setEnable) {
        state.enabled = bit(value, 7);
    }
}

void Z80Pio::strobed(Port& port, bool asserted) {
    Port& served = &port == &b_ && a_.state.mode == Mode::Bidirectional ? a_ : port;
    if (asserted || served.state.mode == Mode::Bits) return;
    if (&inputHandshake(served) == &port) served.state.latched = low8(served.in.value());
    port.state.pending = true;
    port.ready.set(0);
    interruptChanged();
}

void Z80Pio::settle(Port& port) {
    State& state = port.state;
    // Until the second byte of a command has come, the lines stay as they were.
    if (state.expected == Expected::Command) {
        port.out.set(state.output | state.inputLines());
        const u8 watched = low8(state.directions & ~state.ignoredLines);
        const u8 active = low8((state.activeHigh ? port.in.value() : ~port.in.value()) & watched);
        const bool matched = state.mode == Mode::Bits && active != 0 && (!state.needsAllLines || active == watched);
        if (matched && !state.matched) state.pending = true;
        state.matched = matched;
    }
    interruptChanged();
}

bool Z80Pio::requestsInterrupt() const { return a_.state.requests() || (!a_.state.inService && b_.state.requests()); }

u8 Z80Pio::acknowledgeInterrupt() {
    State& state = a_.state.requests() ? a_.state : b_.state;
    state.pending = false;
    state.inService = true;
    return state.vector;
}

void Z80Pio::endInterrupt() { (a_.state.inService ? a_ : b_).state.inService = false; }

std::vector<RegisterValue> Z80Pio::registers() const {
    constexpr std::array modeNames{"output", "input", "bidirectional", "line by line"};
    std::vector<RegisterValue> values;
    for (const Port* port : {&a_, &b_}) {
        const std::string name = port == &a_ ? "A " : "B ";
        const State& state = port->state;
        const auto mode = static_cast<unsigned>(state.mode);
        values.push_back({name + "mode", mode, 2, modeNames[mode]});
        values.push_back({name + "output", state.output});
        values.push_back({name + "input", port->in.value()});
        values.push_back({name + "directions", state.inputLines(), 8, "1 is an input"});
        values.push_back({name + "vector", state.vector, 8, state.enabled ? "enabled" : "disabled"});
    }
    return values;
}

}  // namespace polybasic
