#include "core/media/wav_reader.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/base/error.hpp"
#include "core/base/long_word.hpp"
#include "core/media/wav.hpp"

namespace polybasic {
namespace {

constexpr std::size_t riffHeaderSize = 12;

/// A chunk that claims more than the file holds is cut short, as an interrupted recording is.
ByteView wavChunk(ByteView file, std::string_view name) {
    constexpr std::size_t chunkHeaderSize = 8;
    for (std::size_t place = riffHeaderSize; place + chunkHeaderSize <= file.size();) {
        const std::size_t body = place + chunkHeaderSize;
        const std::size_t size = std::min<std::size_t>(readLong(&file[place + 4]), file.size() - body);
        if (asText(file.subspan(place, 4)) == name) return file.subspan(body, size);
        place = body + size + size % 2;
    }
    refuse("the WAV file has no '{}' chunk", name);
}

i16 floatSample(const u8* bytes) {
    const auto level = std::bit_cast<float>(readLong(bytes));
    return std::isnan(level) ? i16{0} : static_cast<i16>(std::clamp(level, -1.0F, 1.0F) * 32767);
}

}  // namespace

bool isWav(ByteView file) {
    return file.size() >= riffHeaderSize && asText(file).starts_with("RIFF") && asText(file).substr(8, 4) == "WAVE";
}

Recording readWav(ByteView file) {
    constexpr unsigned integers = 1;
    constexpr unsigned floats = 3;
    constexpr unsigned extensible = 0xFFFE;
    constexpr std::size_t subFormatPlace = 24;
    if (!isWav(file)) refuse("it is not a WAV file");
    const ByteView format = wavChunk(file, "fmt ");
    if (format.size() < 16) refuse("the WAV file's format chunk is cut short");

    unsigned coding = readWord(format.data());
    if (coding == extensible && format.size() >= subFormatPlace + 2) coding = readWord(&format[subFormatPlace]);
    const unsigned channels = readWord(&format[2]);
    const unsigned bits = readWord(&format[14]);
    const bool known = coding == floats ? bits == 32 : coding == integers && bits % 8 == 0 && bits >= 8 && bits <= 32;
    if (!known || channels == 0)
        refuse("the WAV file is not plain PCM (coding {}, {} bits, {} channels)", coding, bits, channels);
    Recording recording{readLong(&format[4])};
    if (recording.samplesPerSecond < 8000 || recording.samplesPerSecond > 384'000) {
        refuse("the WAV file has {} samples a second; 8000 to 384000 can be used", recording.samplesPerSecond);
    }

    const ByteView data = wavChunk(file, "data");
    const std::size_t width = bits / 8;
    recording.samples.resize(data.size() / (width * channels));
    for (std::size_t index = 0; index < recording.samples.size(); ++index) {
        const u8* bytes = &data[index * width * channels];
        recording.samples[index] = coding == floats ? floatSample(bytes)
                                   : width == 1     ? static_cast<i16>((bytes[0] - 128) * 256)
                                                    : static_cast<i16>(readWord(bytes + width - 2));
    }
    return recording;
}

Bytes wavFileOf(const Recording& recording) {
    Bytes file = wavHeader({1, recording.samplesPerSecond, 16}, static_cast<u32>(2 * recording.samples.size()));
    const std::size_t start = file.size();
    file.resize(start + 2 * recording.samples.size());
    for (std::size_t index = 0; index < recording.samples.size(); ++index)
        writeWord(&file[start + 2 * index], recording.samples[index]);
    return file;
}

}  // namespace polybasic
