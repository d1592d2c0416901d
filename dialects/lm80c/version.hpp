#pragma once

#include <string_view>

#include "core/base/types.hpp"

namespace polybasic::lm80c {

/// The places in the firmware that its tables and its workspace point to.
struct EntryPoints {
    u16 toInteger = 0;
    u16 fromInteger = 0;
    u16 illegalFunctionCall = 0;
    /// Jumps for a cold and a warm start and to the former again, then the addresses of the two conversions.
    u16 basicJumps = 0;
    u16 warmStart = 0;
    u16 readLine = 0;
};

/// What differs between the two firmwares.
struct Version {
    std::string_view id;
    std::string_view title;
    /// The 64K runs from RAM, has the disk system, and has six more keywords.
    bool hasDos = false;
    u16 workspace = 0;
    /// The 32K has two more pointers in the middle of its workspace.
    u16 workspaceGap = 0;
    u16 firmwareEnd = 0;
    u16 memoryTop = 0;
    u16 narrowFont = 0;
    u16 wideFont = 0;
    /// What stops the skipping of an ELSE part, by accident.
    u8 elseStopper = 0;
    EntryPoints entries;
};

inline constexpr Version version64K{.id = "lm80c-3.26",
                                    .title = "LM80C BASIC 3.26",
                                    .hasDos = true,
                                    .workspace = 0x53A3,
                                    .workspaceGap = 0,
                                    .firmwareEnd = 0x53A2,
                                    .memoryTop = 0xEE1A,
                                    .narrowFont = 0x4297,
                                    .wideFont = 0x4A97,
                                    .elseStopper = 'D',
                                    .entries = {0x1E4D, 0x2612, 0x1E62, 0x12FA, 0x13D6, 0x1AD0}};

inline constexpr Version version32K{.id = "lm80c-3.23",
                                    .title = "LM80C BASIC 3.23",
                                    .hasDos = false,
                                    .workspace = 0x8000,
                                    .workspaceGap = 4,
                                    .firmwareEnd = 0x7FFF,
                                    .memoryTop = 0xFFFF,
                                    .narrowFont = 0x4E97,
                                    .wideFont = 0x5697,
                                    .elseStopper = 0xB8,
                                    .entries = {0x26C1, 0x2E86, 0x26D6, 0x1B9D, 0x1C6B, 0x2342}};

// Their names in earlier releases.
using Model = Version;
inline constexpr const Version& model64K = version64K;
inline constexpr const Version& model32K = version32K;

}  // namespace polybasic::lm80c
