#pragma once

#include <functional>

#include "core/base/types.hpp"

namespace polybasic {

/// A device that exchanges bytes with the outside: a serial port or a printer.
class ByteStream {
public:
    using Sink = std::function<void(u8)>;

    virtual ~ByteStream() = default;

    /// Where the bytes that the machine sends go. Without a sink they are dropped.
    void setSink(Sink sink) { sink_ = std::move(sink); }
    [[nodiscard]] bool hasSink() const { return bool(sink_); }
    /// Sees those bytes too, for an engine whose console this port is.
    void setConsole(Sink console) { console_ = std::move(console); }
    /// Whether someone at the other end of the sink offers bytes too, so that the console is not needed.
    void setTwoWay(bool twoWay) { twoWay_ = twoWay; }
    [[nodiscard]] bool twoWay() const { return twoWay_; }
    /// Offers the machine a byte. Returns false if it cannot take one now.
    virtual bool offer(u8 /*byte*/) { return false; }

protected:
    void send(u8 byte) const {
        if (sink_) sink_(byte);
        if (console_) console_(byte);
    }

private:
    Sink sink_;
    Sink console_;
    bool twoWay_ = false;
};

}  // namespace polybasic
