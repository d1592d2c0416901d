#pragma once

#include "core/base/types.hpp"

namespace polybasic {

struct WavFormat {
    unsigned channels = 1;
    unsigned samplesPerSecond = 44100;
    unsigned bitsPerSample = 16;
};

/// The 44 bytes that precede the samples of a PCM file.
Bytes wavHeader(WavFormat format, u32 dataBytes);

}  // namespace polybasic
