#pragma once

#include <span>

#include "core/cpu/z80_registers.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

class Interpreter;

/// A routine of the firmware that machine code may call, as the native engine serves it.
struct Routine {
    u16 addressOn64K;
    u16 addressOn32K;
    /// Beyond what `run` charges.
    Cycles time;
    void (*run)(Interpreter&, Z80Registers&);
};

/// The screen, the keys, the sound chip and the serial port.
std::span<const Routine> driverRoutines();
/// Printing, errors and arithmetic.
std::span<const Routine> basicRoutines();

/// Null if none starts there.
inline const Routine* routineAt(u16 address, const Version& version) {
    for (const std::span<const Routine> routines : {driverRoutines(), basicRoutines()}) {
        for (const Routine& routine : routines) {
            if ((version.hasDos ? routine.addressOn64K : routine.addressOn32K) == address) return &routine;
        }
    }
    return nullptr;
}

}  // namespace polybasic::lm80c
