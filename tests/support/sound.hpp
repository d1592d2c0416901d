#pragma once

#include "core/base/types.hpp"

namespace polybasic::test {

struct Tone {
    double hertz = 0;
    double seconds = 0;
};

/// The one square wave in a 16-bit WAV file's first channel.
inline Tone toneIn(ByteView wav) {
    constexpr std::size_t headerSize = 44;
    constexpr int threshold = 500;
    const std::size_t stride = readWord(&wav[32]);
    const double rate = readWord(&wav[24]);
    std::vector<double> risingEdges;
    bool high = false;
    for (std::size_t at = headerSize; at + 1 < wav.size(); at += stride) {
        const int level = static_cast<i16>(readWord(&wav[at]));
        if (!high && level > threshold)
            risingEdges.push_back(static_cast<double>(at - headerSize) / static_cast<double>(stride) / rate);
        high = level > threshold || (high && level > -threshold);
    }
    if (risingEdges.size() < 4) return {};
    // The first and the last edge may be the clicks of switching on and off.
    const std::size_t last = risingEdges.size() - 1;
    return {static_cast<double>(last - 2) / (risingEdges[last - 1] - risingEdges[1]),
            risingEdges[last] - risingEdges[0]};
}

}  // namespace polybasic::test
