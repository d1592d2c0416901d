#pragma once

#include "core/base/types.hpp"

namespace polybasic {

namespace z80 {

inline constexpr u8 carryFlag = 0x01;
inline constexpr u8 subtractFlag = 0x02;
inline constexpr u8 parityFlag = 0x04;
inline constexpr u8 halfCarryFlag = 0x10;
inline constexpr u8 zeroFlag = 0x40;
inline constexpr u8 signFlag = 0x80;
/// Bits 5 and 3, which most instructions copy from their result.
inline constexpr u8 undocumentedFlags = 0x28;

}  // namespace z80

struct Z80Registers {
    u8 a = 0xFF;
    u8 f = 0xFF;
    u16 bc = 0;
    u16 de = 0;
    u16 hl = 0;
    u16 ix = 0;
    u16 iy = 0;
    u16 sp = 0xFFFF;
    u16 pc = 0;
    u16 otherAf = 0;
    u16 otherBc = 0;
    u16 otherDe = 0;
    u16 otherHl = 0;
    /// The internal address latch, also known as WZ. BIT n,(HL) shows two of its bits.
    u16 memptr = 0;
    u8 i = 0;
    u8 r = 0;
    u8 interruptMode = 0;
    bool iff1 = false;
    bool iff2 = false;
    bool halted = false;

    // What the last instruction was, which the next one or an interrupt can tell.
    /// The flags if it computed them, else 0. SCF and CCF show two of its bits.
    u8 q = 0;
    /// EI, or a DD or FD before another, after which no interrupt is taken.
    bool afterEi = false;
    /// LD A,I or LD A,R, whose parity flag an interrupt then clears.
    bool afterIffRead = false;
};

}  // namespace polybasic
