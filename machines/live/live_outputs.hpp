#pragma once

#include "core/video/video_source.hpp"
#include "machines/live/live_machine.hpp"
#include "machines/sound_mixer.hpp"

namespace polybasic {

/// The picture and sound of a machine that a person is using.
class LiveOutputs {
public:
    explicit LiveOutputs(LiveMachine& live) : live_(live) {}

    /// Drawing each frame and making sound cost time, and are left out when the machine goes flat out.
    /// Both have to be off while it is taken to another time.
    void set(bool drawn, bool heard);
    /// Returns whether the picture has changed.
    bool updatePicture();
    [[nodiscard]] const Picture& picture() const { return picture_; }
    /// Null while nobody listens.
    [[nodiscard]] SoundMixer* mixer() const { return mixer_.get(); }

private:
    [[nodiscard]] Machine& machine() const { return live_.machine(); }

    LiveMachine& live_;
    std::unique_ptr<SoundMixer> mixer_;
    Picture picture_;
    /// From when the video chip's last frame is a whole, fresh one.
    Cycles framesFrom_ = never;
};

}  // namespace polybasic
