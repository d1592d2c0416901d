#pragma once

#include <array>
#include <vector>

#include "core/bus/device.hpp"

namespace polybasic {

/// A device answers where `(port & mask) == match`.
struct PortRule {
    Device* device = nullptr;
    u16 mask = 0;
    u16 match = 0;
    /// The address lines that select a register, packed together lowest first, then added to `firstRegister`.
    u16 registerLines = 0;
    unsigned firstRegister = 0;
    bool reads = true;
    bool writes = true;
};

/// Decodes 16-bit port addresses. Several devices may answer at once: all see a write, and reads are ANDed.
class PortMap {
public:
    static constexpr std::size_t maximumRules = 32;

    void add(const PortRule& rule);
    u8 read(u16 port);
    void write(u16 port, u8 value);
    /// Null when nobody watches.
    void observeAccesses(AccessObserver* observer) { observer_ = observer; }

private:
    // A rule's test splits into one for each address byte, so two small tables of rule bits decode all 65536 ports.
    std::array<u32, 256> rulesByLowByte_{};
    std::array<u32, 256> rulesByHighByte_{};
    u32 readingRules_ = 0;
    u32 writingRules_ = 0;
    std::vector<PortRule> rules_;
    AccessObserver* observer_ = nullptr;
};

}  // namespace polybasic
