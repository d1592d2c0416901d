#pragma once

#include "machines/debug/symbols.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// Where a machine's firmware lies, and what its entries are called. The facts are in the files of `firmware/` here
/// that are named after the dialect or its family: symbols, and lines of `; in RAM FIRST-LAST` and `; stack below
/// ADDRESS`.
class FirmwareMap {
public:
    explicit FirmwareMap(const Machine& machine);

    /// Whether what the processor now finds at this address is the firmware's, in ROM or in RAM.
    [[nodiscard]] bool holds(u32 address) const;
    /// How many words are on the stack, if it is the firmware's own and that has a fixed place; but at most `most`.
    [[nodiscard]] std::size_t stackDepth(std::size_t most) const;
    [[nodiscard]] const Symbols& entries() const { return entries_; }

private:
    const Machine& machine_;
    Symbols entries_;
    std::vector<std::pair<u32, u32>> inRam_;
    u32 stackEnd_ = 0;
    bool isPaged_;
};

}  // namespace polybasic
