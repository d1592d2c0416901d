#pragma once

#include <functional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// One register or counter of a device, for the debugger.
struct RegisterValue {
    std::string name;
    u32 value = 0;
    unsigned bits = 8;
    /// What the value means, in words. May be empty.
    std::string meaning;
};

/// A labelled stretch of a memory space.
struct MemoryRegion {
    std::string label;
    u32 start = 0;
    u32 size = 0;
};

/// A memory as the debugger and the dumps see it. Reading has no side effect.
struct MemorySpace {
    /// "ram" is what PEEK sees and "vram" is video memory; other names are free.
    std::string name;
    u32 size = 0;
    std::function<u8(u32)> read;
    /// Empty if the space cannot be edited.
    std::function<void(u32, u8)> write;
    /// Empty if the space has no labelled parts.
    std::function<std::vector<MemoryRegion>()> regions;
    /// The processor's address of the first byte, where that is not 0.
    u32 base = 0;
};

/// A space over plain bytes, which must outlive it.
MemorySpace memorySpaceOver(std::string name, std::span<u8> bytes);

/// Something on the board that a person sets or watches: a pin, a potentiometer, a row of LEDs.
struct Control {
    std::string name;
    u32 maximum = 1;
    std::function<u32()> get;
    /// Empty for an output.
    std::function<void(u32)> set;
};

enum class AccessSpace : u8 { Memory, Port, Video };

/// Told of every data access while the debugger has watchpoints.
class AccessObserver {
public:
    virtual ~AccessObserver() = default;
    virtual void accessed(AccessSpace space, u32 address, u8 value, bool written) = 0;
};

}  // namespace polybasic
