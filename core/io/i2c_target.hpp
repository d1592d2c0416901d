#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// A chip on an I2C bus.
class I2cTarget {
public:
    virtual ~I2cTarget() = default;

    /// Its address has been sent, which begins a transfer. Returns whether it answers.
    virtual bool select() = 0;
    virtual void receive(u8 byte) = 0;
    virtual u8 transmit() = 0;
};

}  // namespace polybasic
