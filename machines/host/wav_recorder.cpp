#include "machines/host/wav_recorder.hpp"

#include "core/sound/sound_source.hpp"

namespace polybasic {
namespace {

constexpr u32 mostWavBytes = 0xFFFF0000;

}  // namespace

WavRecorder::WavRecorder(const std::string& path, bool stereo)
    : file_(path), format_{.channels = stereo ? 2U : 1U, .samplesPerSecond = sampleRate} {
    file_.append(wavHeader(format_, mostWavBytes));
}

void WavRecorder::append(std::span<const i16> samples) {
    const std::size_t stride = 2 / format_.channels;
    Bytes bytes(samples.size() / stride * 2);
    for (std::size_t index = 0; index * 2 < bytes.size(); ++index)
        writeWord(&bytes[index * 2], samples[index * stride]);
    if (bytes.size() > mostWavBytes - dataBytes_) return;
    file_.append(bytes);
    dataBytes_ += static_cast<u32>(bytes.size());
}

void WavRecorder::finish() {
    file_.rewriteStart(wavHeader(format_, dataBytes_));
    file_.commit();
}

}  // namespace polybasic
