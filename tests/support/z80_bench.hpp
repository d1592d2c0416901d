#pragma once

#include <algorithm>

#include "core/bus/board.hpp"
#include "core/cpu/z80.hpp"

namespace polybasic::test {

/// A Z80 with 64 KiB of RAM and nothing else.
struct Z80Bench {
    explicit Z80Bench(unsigned busPeriod = 1)
        : ram(board.addMemory("ram", 0x10000, false).bytes),
          cpu(board.add("cpu", std::make_unique<Z80>(board.scheduler(), board.memoryMap(), board.ports(),
                                                     board.interrupts(), busPeriod))) {
        board.memoryMap().addWindow({.size = 0x10000, .bytes = ram});
    }

    void load(u16 address, const Bytes& code) { std::ranges::copy(code, ram.begin() + address); }

    /// Returns true if it stopped at a trap.
    bool runFor(Cycles duration) {
        Scheduler& clock = board.scheduler();
        clock.setLimit(clock.now + duration);
        while (clock.now < clock.limit()) {
            if (cpu.run()) return true;
            clock.wakeDueDevices();
        }
        return false;
    }

    Board board{4000000};
    std::span<u8> ram;
    Z80& cpu;
};

}  // namespace polybasic::test
