#pragma once

#include "dialects/basic/machine_code/registers.hpp"
#include "dialects/basic_f/runtime/interpreter.hpp"

/// The monitor's routines, as the native engine serves them. Programs read the registers back with REG, so those that
/// a routine uses up hold what the firmware leaves there.
namespace polybasic::basic_f::monitor {

struct Routine {
    u16 address;
    /// Beyond what `run` charges.
    Cycles time;
    void (*run)(Interpreter&, Z80Registers&);
    /// For one that waits.
    bool (*isReady)(Interpreter&) = nullptr;
};

/// Printing, the cursor and the view.
std::span<const Routine> textRoutines();
/// Video memory, screen modes, colours and sprites.
std::span<const Routine> videoRoutines();
/// Keys, timers, sound, memory and arithmetic.
std::span<const Routine> systemRoutines();

/// Values of AF that many routines end with.
namespace result {
inline constexpr u16 zero = 0x0044;
inline constexpr u16 countedOut = 0x0042;
// These have the carry set.
inline constexpr u16 outsideView = 0x7D29;
inline constexpr u16 bufferFull = 0x8485;
inline constexpr u16 noKey = 0x8585;
inline constexpr u16 wrongMode = 0x8685;
inline constexpr u16 outOfReach = 0x888D;
inline constexpr u16 badArgument = 0x898D;
}  // namespace result

inline constexpr u8 videoDataPort = 0x10;

inline void setRegisters(Z80Registers& registers, u16 af, unsigned bc, unsigned de, unsigned hl) {
    basic::setAf(registers, af);
    registers.bc = low16(bc);
    registers.de = low16(de);
    registers.hl = low16(hl);
}

/// A count of 0 is the most that its register can hold, and one more.
constexpr unsigned wordCount(u16 count) { return low16(count - 1) + 1U; }
constexpr unsigned byteCount(u8 count) { return low8(count - 1) + 1U; }

/// Prints A with control codes shown or obeyed, and keeps all but B and the flags.
void printCharacterAs(bool showsControls, Interpreter& machine, Z80Registers& registers);

}  // namespace polybasic::basic_f::monitor
