#pragma once

#include "core/bus/device.hpp"
#include "core/bus/interrupts.hpp"
#include "core/io/byte_stream.hpp"

namespace polybasic {

/// Motorola's MC6850 serial interface.
///
/// Registers: 0 is the control (write) and the status (read), 1 the data.
/// Pins: `interrupt` out. It may stand in a Z80's chain instead, where it leaves FF on the bus.
/// The far end honours RTS, so `offer` refuses while the chip is reset, a byte is unread or RTS is dropped.
/// Inaccuracies: bytes take no time, whatever the bit rate; CTS and DCD are always asserted; there are no overrun,
/// parity or framing errors, and no breaks.
class Acia6850 final : public Device, public InterruptSource, public ByteStream {
public:
    using Device::Device;

    /// For a cable without that wire.
    void ignoreRts() { honoursRts_ = false; }
    bool offer(u8 byte) override;

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

    [[nodiscard]] bool requestsInterrupt() const override { return interrupt_.value() != 0; }
    u8 acknowledgeInterrupt() override { return 0xFF; }

private:
    static constexpr u8 masterReset = 3;

    [[nodiscard]] bool inReset() const { return (control_ & masterReset) == masterReset; }
    [[nodiscard]] u8 dataMask() const { return bit(control_, 4) ? 0xFF : 0x7F; }
    [[nodiscard]] u8 status() const;
    void updateInterrupt();

    u8 control_ = masterReset;
    u8 received_ = 0;
    bool unread_ = false;
    bool honoursRts_ = true;
    OutputPins interrupt_{*this, "interrupt", 1};
};

}  // namespace polybasic
