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
    /// Offers the machine a byte. Returns false if it cannot take one now.
    virtual bool offer(u8 /*byte*/) { return false; }

protected:
    void send(u8 byte) const {
        if (sink_) sink_(byte);
    }

private:
    Sink sink_;
};

}  // namespace polybasic
