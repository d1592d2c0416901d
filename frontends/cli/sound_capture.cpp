#include "frontends/cli/sound_capture.hpp"

#include <algorithm>

namespace polybasic {
namespace {

bool isAudible(std::span<const i16> samples) {
    constexpr int faintest = 40;
    return std::ranges::any_of(samples, [](int sample) { return std::abs(sample) > faintest; });
}

}  // namespace

SoundCapture::SoundCapture(Machine& machine, const std::string& path)
    : machine_(machine), mixer_(machine.board()), recorder_(path, mixer_.stereo()) {}

void SoundCapture::start() {
    mixer_.restart();
    started_ = true;
}

void SoundCapture::collect() {
    const std::vector<i16> samples = mixer_.take();
    if (started_) recorder_.append(samples);
}

void SoundCapture::playOut() {
    constexpr double stepSeconds = 0.02;
    constexpr double longestTailSeconds = 10;
    constexpr std::size_t longestRest = 2 * sampleRate;
    if (abandoned_) return;
    collect();
    // Silence is held back, and kept only if more sound follows it.
    std::vector<i16> heldBack;
    for (const Cycles end = machine_.now() + machine_.cyclesIn(longestTailSeconds);
         machine_.now() < end && heldBack.size() < longestRest;) {
        machine_.runFor(stepSeconds);
        const std::vector<i16> samples = mixer_.take();
        heldBack.insert(heldBack.end(), samples.begin(), samples.end());
        if (isAudible(samples)) recorder_.append(std::exchange(heldBack, {}));
    }
}

void SoundCapture::finish() {
    if (!abandoned_) recorder_.finish();
}

}  // namespace polybasic
