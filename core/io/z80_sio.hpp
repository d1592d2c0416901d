#pragma once

#include <array>
#include <deque>
#include <optional>

#include "core/bus/device.hpp"
#include "core/bus/interrupts.hpp"
#include "core/io/byte_stream.hpp"

namespace polybasic {

/// The Z80 SIO in asynchronous mode. Channel A is the byte stream; channel B has nothing attached.
///
/// Registers: 0 data A, 1 data B, 2 control A, 3 control B. There are no pins.
/// The far end honours RTS, so `offer` refuses while the receiver is off, its FIFO is full or RTS is dropped.
/// Inaccuracies: bytes take no time, whatever the bit rate; CTS and DCD are always asserted; there are no overrun,
/// parity or framing errors, no breaks and no synchronous modes.
class Z80Sio final : public Device, public InterruptSource, public ByteStream {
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

    [[nodiscard]] bool requestsInterrupt() const override;
    [[nodiscard]] bool interruptInService() const override { return inService_ != 0; }
    u8 acknowledgeInterrupt() override;
    void endInterrupt() override { inService_ = low8(inService_ & (inService_ - 1)); }

private:
    struct Channel {
        [[nodiscard]] unsigned receiveInterruptMode() const { return settings[1] >> 3 & 3; }
        [[nodiscard]] bool receiveInterrupt() const;
        void serialize(Archive& archive);

        /// The write registers.
        std::array<u8, 8> settings{};
        u8 pointer = 0;
        std::deque<u8> received;
        u8 lastRead = 0;
        /// A byte that waits for the transmitter to be enabled.
        std::optional<u8> unsent;
        bool awaitsFirstByte = true;
        bool firstBytePending = false;
        bool transmitPending = false;
    };

    /// One bit for each cause, the most urgent lowest: A receive, A transmit, B receive, B transmit.
    [[nodiscard]] unsigned pendingCauses() const;
    [[nodiscard]] u8 vector() const;
    u8 status(unsigned index);
    void control(unsigned index, u8 value);
    void transmit(unsigned index);

    std::array<Channel, 2> channels_;
    u8 inService_ = 0;
    bool honoursRts_ = true;
};

}  // namespace polybasic
