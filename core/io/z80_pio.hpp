#pragma once

#include "core/bus/device.hpp"
#include "core/bus/interrupts.hpp"

namespace polybasic {

/// The Z80 PIO: two 8-bit ports, each an output, an input, bidirectional, or set line by line.
///
/// Registers: 0 data A, 1 data B, 2 control A, 3 control B.
/// Pins, for `a` and `b` alike: `port_a_in`; `port_a_out`, on which input lines show 1; `strobe_a` in; `ready_a` out.
/// An unwired strobe is asserted, so that an input port follows its lines.
/// Inaccuracies: a bidirectional port drives its lines all the time, and interrupts are not delayed until an M1 cycle.
class Z80Pio final : public Device, public InterruptSource {
public:
    explicit Z80Pio(Scheduler& scheduler);

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

    [[nodiscard]] bool requestsInterrupt() const override;
    [[nodiscard]] bool interruptInService() const override { return a_.state.inService || b_.state.inService; }
    u8 acknowledgeInterrupt() override;
    void endInterrupt() override;

private:
    enum class Mode : u8 { Output, Input, Bidirectional, Bits };
    enum class Expected : u8 { Command, Directions, Mask };

    struct State {
        [[nodiscard]] bool requests() const { return pending && enabled && !inService; }
        /// A 1 for each line that the port does not drive.
        [[nodiscard]] u8 inputLines() const;

        Mode mode = Mode::Input;
        Expected expected = Expected::Command;
        u8 output = 0;
        u8 latched = 0xFF;
        u8 directions = 0xFF;
        u8 ignoredLines = 0xFF;
        u8 vector = 0;
        bool needsAllLines = false;
        bool activeHigh = false;
        bool matched = false;
        bool enabled = false;
        bool pending = false;
        bool inService = false;
    };

    struct Port {
        Port(Z80Pio& chip, const std::string& letter);

        State state;
        InputPins in;
        InputPins strobe;
        OutputPins out;
        OutputPins ready;
    };

    void control(Port& port, u8 value);
    void strobed(Port& port, bool asserted);
    /// Drives the lines and raises the interrupt of bit mode.
    void settle(Port& port);
    /// Port B lends its handshake to the input side of a bidirectional port A.
    Port& inputHandshake(Port& port) { return port.state.mode == Mode::Bidirectional ? b_ : port; }

    Port a_{*this, "a"};
    Port b_{*this, "b"};
};

}  // namespace polybasic
