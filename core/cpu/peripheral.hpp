#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// A device whose 32-bit registers lie in a processor's address space. Offsets are multiples of 4, below `span`.
class Peripheral {
public:
    static constexpr u32 span = 0x400;

    struct Reading {
        u32 value = 0;
        /// Until then, reading again gives the same and changes nothing, which lets the processor skip a polling loop.
        Cycles steadyUntil = 0;
    };

    virtual ~Peripheral() = default;

    /// Has no side effect.
    [[nodiscard]] virtual u32 inspect(u32 offset) const = 0;
    virtual Reading load(u32 offset) { return {inspect(offset)}; }
    virtual void store(u32 offset, u32 value) = 0;
};

}  // namespace polybasic
