#include "core/media/wav.hpp"

namespace polybasic {

Bytes wavHeader(WavFormat format, u32 dataBytes) {
    Bytes header;
    const auto tag = [&](std::string_view text) { header.insert(header.end(), text.begin(), text.end()); };
    const auto number = [&](u32 value, unsigned width) {
        for (unsigned index = 0; index < width; ++index) header.push_back(low8(value >> (8 * index)));
    };
    constexpr u32 pcm = 1;
    const u32 frameBytes = format.channels * format.bitsPerSample / 8;
    tag("RIFF");
    number(36 + dataBytes, 4);
    tag("WAVEfmt ");
    number(16, 4);
    number(pcm, 2);
    number(format.channels, 2);
    number(format.samplesPerSecond, 4);
    number(format.samplesPerSecond * frameBytes, 4);
    number(frameBytes, 2);
    number(format.bitsPerSample, 2);
    tag("data");
    number(dataBytes, 4);
    return header;
}

}  // namespace polybasic
