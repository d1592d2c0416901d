#pragma once

#include "dialects/locomotive/firmware/hardware.hpp"

/// Addresses in BASIC's ROM that the Z80 comes to, or that programs find in RAM.
namespace polybasic::locomotive::basic_rom {

inline constexpr ByModel prompt{0xC064, 0xC058};
inline constexpr ByModel obeyLine{0xC0B5, 0xC0B4};
inline constexpr ByModel run{0xE9BD, 0xEA7D, 0xEA78};
inline constexpr ByModel afterCall{0xF1EA, 0xF293, 0xF28E};
/// In RAM, for code that was not called with BASIC's ROM paged in.
inline constexpr u16 resumption = 0xBAD4;
/// The routines of the events for Esc, and for the timers and the sound queues.
inline constexpr ByModel breakRoutine{0xC45E, 0xC495, 0xC492};
inline constexpr ByModel eventRoutine{0xC879, 0xC929, 0xC926};
/// The third byte of their far addresses: the upper ROM is paged in, and the lower is not.
inline constexpr u8 select = 0xFD;

/// What RUN hands to MC BOOT PROGRAM to read a binary file, and the variable that says where to.
inline constexpr u16 loader = 0xEAB9;
inline constexpr ByModel loadAddress{0xAE3F, 0xAE26};

}  // namespace polybasic::locomotive::basic_rom
