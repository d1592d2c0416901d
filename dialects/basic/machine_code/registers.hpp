#pragma once

#include "core/cpu/z80/alu.hpp"

/// For routines that stand in for a firmware's, and leave in the registers what it leaves.
namespace polybasic::basic {

inline void setHigh(u16& pair, unsigned value) { pair = word(low8(value), low8(pair)); }
inline void setLow(u16& pair, unsigned value) { pair = word(high8(pair), low8(value)); }
inline void setAf(Z80Registers& registers, u16 pair) {
    registers.a = high8(pair);
    registers.f = low8(pair);
}
inline void setInterrupts(Z80Registers& registers, bool enabled) { registers.iff1 = registers.iff2 = enabled; }

/// A value in A, with the flags that OR A gives it.
inline void setResult(Z80Registers& registers, unsigned value) {
    registers.a = low8(value);
    registers.f = z80::logicFlags[registers.a];
}
/// Sets the flags but for the carry.
inline void setFlagsKeepingCarry(Z80Registers& registers, unsigned flags) {
    registers.f = low8((flags & ~unsigned{z80::carryFlag}) | (registers.f & z80::carryFlag));
}

}  // namespace polybasic::basic
