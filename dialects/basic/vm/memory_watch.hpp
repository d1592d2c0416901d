#pragma once

#include <vector>

#include "dialects/basic/vm/ram.hpp"

namespace polybasic::basic {

/// Remembers chosen bytes of memory, to tell quickly whether any of them has changed.
class MemoryWatch {
public:
    struct Stretch {
        unsigned address = 0;
        unsigned size = 0;
    };

    void watch(Ram ram, std::vector<Stretch> stretches);
    void clear() { words_.clear(); }

    // While nothing is watched, these two have to assume the worst.
    [[nodiscard]] bool changed(Ram ram) const;
    [[nodiscard]] bool changedAt(Ram ram, u16 address) const;

private:
    /// Eight bytes from a multiple of eight.
    struct Word {
        [[nodiscard]] u64 watchedBitsIn(Ram ram) const;

        u16 address = 0;
        u64 mask = 0;
        u64 bits = 0;
    };

    /// In the order of their addresses.
    std::vector<Word> words_;
};

}  // namespace polybasic::basic
