#pragma once

#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// The fixed addresses that both firmwares share.
namespace entry {
inline constexpr u16 reset = 0x0000;
inline constexpr u16 sendRestart = 0x0008;
inline constexpr u16 readKeyRestart = 0x0010;
inline constexpr u16 keyWaitsRestart = 0x0018;
inline constexpr u16 nmi = 0x0066;
inline constexpr u16 serialInterrupt = 0x0100;
inline constexpr u16 serialErrorInterrupt = 0x0136;
inline constexpr u16 secondSerialInterrupt = 0x0165;
inline constexpr u16 secondSerialErrorInterrupt = 0x0168;
inline constexpr u16 readKey = 0x022A;
inline constexpr u16 send = 0x0259;
inline constexpr u16 keyWaits = 0x0278;
inline constexpr u16 timerInterrupt = 0x028B;
}  // namespace entry

inline constexpr u8 jumpOpcode = 0xC3;

/// All 64 KiB as the native engine has them where the firmware would be: the vectors and the jumps, our own fonts at
/// the original's addresses, and FF in place of code.
Bytes makeFirmwareImage(const Version& version);

}  // namespace polybasic::lm80c
