#pragma once

#include <array>

#include "core/bus/device.hpp"

namespace polybasic {

/// The Intel 8255: three ports of eight lines, each an input or an output; port C in two halves.
///
/// Registers: 0 to 2 are ports A to C, 3 is the control word.
/// Pins: `port_a_in`, `port_a_out` and so on. Lines that are inputs show 1 on the outputs of ports A and B, 0 on C,
/// unless they are pulled down.
/// Inaccuracies: the strobed modes 1 and 2 act as mode 0.
class Ppi8255 final : public Device {
public:
    enum Register : u8 { PortA, PortB, PortC, Control };

    using Device::Device;

    /// These lines of one of its outputs show 0 while they are inputs, as all are after a reset.
    void pullDown(const OutputPins& port, u8 lines);

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    static constexpr u8 allInputs = 0x9B;

    [[nodiscard]] u8 inputLines(unsigned port) const;
    void drive(unsigned port);

    u8 control_ = allInputs;
    std::array<u8, 3> latches_{};
    std::array<u8, 3> pulledUp_{0xFF, 0xFF, 0};
    std::array<InputPins, 3> in_{
        {{*this, "port_a_in", 8, 0xFF}, {*this, "port_b_in", 8, 0xFF}, {*this, "port_c_in", 8, 0xFF}}};
    std::array<OutputPins, 3> out_{
        {{*this, "port_a_out", 8, 0xFF}, {*this, "port_b_out", 8, 0xFF}, {*this, "port_c_out", 8}}};
};

}  // namespace polybasic
