#include "core/sound/sound_source.hpp"

#include <algorithm>

namespace polybasic {

SoundStream::SoundStream(const Scheduler& scheduler, std::vector<Voice> voices)
    : scheduler_(scheduler), ratio_(scheduler.hertz(), sampleRate), voices_(std::move(voices)) {}

void SoundStream::listen(bool listening) {
    listening_ = listening;
    samples_.clear();
    sum_ = {};
    position_ = sampleStart_ = scheduler_.now;
    sampleIndex_ = ratio_.ticksAt(position_) + 1;
    sampleEnd_ = ratio_.timeOf(sampleIndex_);
}

void SoundStream::hold(const Levels& levels, Cycles time) {
    while (listening_ && position_ < time) {
        const Cycles end = std::min(time, sampleEnd_);
        const auto duration = static_cast<float>(end - position_);
        for (std::size_t voice = 0; voice < maximumVoices; ++voice) sum_[voice] += levels[voice] * duration;
        position_ = end;
        if (end < sampleEnd_) return;

        const float scale = 1.0F / static_cast<float>(std::max<Cycles>(sampleEnd_ - sampleStart_, 1));
        for (float& sum : sum_) sum *= scale;
        samples_.push_back(sum_);
        sum_ = {};
        sampleStart_ = sampleEnd_;
        sampleEnd_ = ratio_.timeOf(++sampleIndex_);
    }
}

}  // namespace polybasic
