#pragma once

#include "core/bus/port_map.hpp"
#include "dialects/lm80c/memory/workspace.hpp"
#include "dialects/lm80c/quirks.hpp"

namespace polybasic::lm80c {

/// The two serial ports, numbered 1 and 2, and their lamps. Only port 1 moves data.
class SerialPorts {
public:
    struct Framing {
        u8 dataBits = 8;
        u8 parity = 0;
        u8 stopBits = 1;
    };

    SerialPorts(PortMap& ports, const Workspace& workspace, const Quirks& quirks)
        : ports_(ports), workspace_(workspace), quirks_(quirks) {}

    /// Makes the lamps' port an output, with all off.
    void start();
    [[nodiscard]] bool isOpen(u8 port) const { return (workspace_[Field::SerialState] & port) != 0; }
    /// Throws Serial Configuration for a rate that it cannot make.
    void open(u8 port, unsigned bitsPerSecond, Framing framing);
    void close(u8 port);
    /// After an overrun.
    void recover(u8 port);

    void send(u8 byte) {
        if (active()) transmit(byte);
    }
    u8 receive();
    /// The RTS line of port 1.
    void setReady(bool ready);

private:
    [[nodiscard]] bool active() const {
        constexpr u8 openAndReceiving = 0x05;
        return (workspace_[Field::SerialState] & (quirks_.has(Bug::SecondPortSilences) ? 0xFF : openAndReceiving)) ==
               openAndReceiving;
    }
    void transmit(u8 byte);
    void setRegister(u8 port, u8 number, unsigned value);
    void enableReceiver(u8 port);
    void setLamps(u8 port, bool open);

    PortMap& ports_;
    const Workspace& workspace_;
    const Quirks& quirks_;
};

}  // namespace polybasic::lm80c
