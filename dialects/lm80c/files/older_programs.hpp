#pragma once

#include <vector>

#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// A `.prg` of an earlier firmware, with its keywords renumbered and its lines linked anew.
struct OlderProgram {
    /// Such as "R3.13".
    std::string_view revision;
    /// Whether that firmware was the 64K's.
    bool for64K = false;
    Bytes program;
    /// Whether machine code or data follows the last line.
    bool hasTail = false;
};

/// A file tells its firmware only by the address that it is linked for, and some revisions share one. The likeliest
/// comes first. None if the file is not of an earlier firmware.
std::vector<OlderProgram> readOlderProgram(ByteView file, const Version& version);

}  // namespace polybasic::lm80c
