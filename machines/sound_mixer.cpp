#include "machines/sound_mixer.hpp"

#include <algorithm>
#include <utility>

namespace polybasic {

SoundMixer::SoundMixer(Board& board) {
    for (const Board::Part& part : board.parts()) {
        auto* source = dynamic_cast<SoundSource*>(part.device.get());
        if (source == nullptr) continue;
        sources_.push_back({part.device.get(), &source->soundStream()});
        for (const SoundStream::Voice& voice : source->soundStream().voices()) {
            traces_.push_back({part.name + " " + voice.name, std::vector<float>(traceLength)});
            stereo_ = stereo_ || voice.pan != 0;
        }
    }
    restart();
}

SoundMixer::~SoundMixer() {
    for (const Source& source : sources_) source.stream->listen(false);
}

void SoundMixer::restart() {
    for (const Source& source : sources_) {
        source.stream->listen(false);
        source.device->catchUp();
        source.stream->listen(true);
    }
    settled_ = false;
}

void SoundMixer::mixVoice(const SoundStream::Voice& voice, std::span<const float> levels, std::span<float> mix) const {
    const float gain = 1.0F / static_cast<float>(std::max<std::size_t>(traces_.size(), 3));
    const float left = gain * std::min(1.0F, 1 - voice.pan);
    const float right = gain * std::min(1.0F, 1 + voice.pan);
    for (std::size_t index = 0; index < levels.size(); ++index) {
        mix[2 * index] += levels[index] * left;
        mix[2 * index + 1] += levels[index] * right;
    }
}

std::vector<i16> SoundMixer::take() {
    std::size_t count = sources_.empty() ? 0 : SIZE_MAX;
    for (const Source& source : sources_) {
        source.device->catchUp();
        count = std::min(count, source.stream->samples().size());
    }
    std::vector<float> mix(2 * count);
    auto trace = traces_.begin();
    for (const Source& source : sources_) {
        std::vector<SoundStream::Levels>& samples = source.stream->samples();
        for (std::size_t voice = 0; voice < source.stream->voices().size(); ++voice, ++trace) {
            std::vector<float>& levels = trace->levels;
            levels.resize(traceLength + count);
            for (std::size_t index = 0; index < count; ++index) levels[traceLength + index] = samples[index][voice];
            mixVoice(source.stream->voices()[voice], std::span(levels).last(count), mix);
            levels.erase(levels.begin(), levels.end() - traceLength);
        }
        samples.erase(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(count));
    }

    if (count > 0 && !std::exchange(settled_, true)) offsets_ = {mix[0], mix[1]};
    // A high-pass at about 14 Hz. The tiny addend keeps the average from decaying into slow denormal numbers.
    constexpr float offsetRate = 0.002F;
    constexpr float tiny = 1e-12F;
    std::vector<i16> output(mix.size());
    for (std::size_t index = 0; index < mix.size(); ++index) {
        float& offset = offsets_[index % 2];
        const float level = mix[index] - offset;
        offset += level * offsetRate + tiny;
        output[index] = static_cast<i16>(std::clamp(level, -1.0F, 1.0F) * 32767);
    }
    return output;
}

}  // namespace polybasic
