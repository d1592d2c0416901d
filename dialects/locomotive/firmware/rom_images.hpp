#pragma once

#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

/// RST 7, so a jump to where we have no routine arrives at `interruptRestart`, with its place on the stack.
inline constexpr u8 emptyRomByte = 0xFF;
inline constexpr u16 interruptRestart = 0x0038;
inline constexpr u16 romFont = 0x3800;
/// An upper ROM has a type, a mark, a version, a modification, the address of its names, and a jump for each name.
inline constexpr u16 romHeader = 0xC000;
inline constexpr u16 romNames = 0xC004;
inline constexpr u16 romEntries = 0xC006;

/// Where the entries from &0000 and from &B900 on lead, and what loaders look for.
namespace kernel_routine {
inline constexpr ByModel reset{0x0580, 0x057B, 0x0591};
inline constexpr u16 installKernel = 0x0044;
inline constexpr ByModel startProgram{0x060B, 0x0606, 0x061C};
inline constexpr ByModel jumpRestore{0x0888, 0x08BB, 0x08BD};
inline constexpr ByModel lowJump{0xB982, 0xB98A};
inline constexpr ByModel lowPchl{0xB97C, 0xB984};
inline constexpr ByModel sideCall{0xBA16, 0xBA1D};
inline constexpr ByModel sidePchl{0xBA10, 0xBA17};
inline constexpr ByModel farCall{0xB9BF, 0xB9C7};
inline constexpr ByModel farPchl{0xB9B1, 0xB9B9};
inline constexpr ByModel ramLam{0xBACB, 0xBAC6};
inline constexpr ByModel farIcall{0xB9B9, 0xB9C1};
inline constexpr ByModel firmJump{0xBA2E, 0xBA35};
inline constexpr ByModel interrupt{0xB939, 0xB941};
}  // namespace kernel_routine

inline constexpr std::array<ByModel, 11> highKernelJumps{{{0xBA5E, 0xBA5F},
                                                          {0xBA68, 0xBA66},
                                                          {0xBA4A, 0xBA51},
                                                          {0xBA54, 0xBA58},
                                                          {0xBA72, 0xBA70},
                                                          {0xBA7E, 0xBA79},
                                                          {0xBAA2, 0xBA9D},
                                                          {0xBA83, 0xBA7E},
                                                          {0xBA8C, 0xBA87},
                                                          {0xBAA6, 0xBAA1},
                                                          {0xBAAC, 0xBAA7}}};

/// The first 64 bytes of RAM, which the lower ROM has too.
Bytes restartsOf(const Hardware& hardware);

/// Puts what programs look for into the board's empty ROMs: the restarts, the kernel, the font, and the upper ROMs'
/// headers and names. Returns the disc ROM, which is empty if the board has none.
ByteView fillRoms(const Hardware& hardware, ByteView font, ByteView kernel);

}  // namespace polybasic::locomotive
