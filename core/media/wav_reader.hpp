#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// One channel of sound.
struct Recording {
    unsigned samplesPerSecond = 44100;
    std::vector<i16> samples;
};

/// Three quarters of an hour of one 16-bit channel.
inline constexpr std::size_t largestWav = 256 << 20;

bool isWav(ByteView file);

/// The first channel of a file of 8, 16, 24 or 32-bit PCM, or of 32-bit floats. Throws an InputError for any other.
Recording readWav(ByteView file);

/// One 16-bit channel.
Bytes wavFileOf(const Recording& recording);

}  // namespace polybasic
