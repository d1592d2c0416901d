#include "machines/live/live_outputs.hpp"

namespace polybasic {

void LiveOutputs::set(bool drawn, bool heard) {
    if (heard != (mixer_ != nullptr)) mixer_ = heard ? std::make_unique<SoundMixer>(machine().board()) : nullptr;
    VideoSource* video = machine().video();
    if (video == nullptr || drawn == (framesFrom_ != never)) return;
    video->setDrawing(drawn);
    framesFrom_ = drawn ? machine().now() + machine().cyclesIn(3 / video->framesPerSecond()) : never;
}

bool LiveOutputs::updatePicture() {
    const VideoSource* video = machine().video();
    if (video == nullptr) return false;
    const auto take = [this](const Picture& latest) {
        if (latest.pixels == picture_.pixels) return false;
        picture_ = latest;
        return true;
    };
    return live_.debugger().paused() || machine().now() < framesFrom_ ? take(video->still()) : take(video->lastFrame());
}

}  // namespace polybasic
