#pragma once

#include "machines/host/wav_recorder.hpp"
#include "machines/machine.hpp"
#include "machines/sound_mixer.hpp"

namespace polybasic {

/// Records a session's sound for --wav.
class SoundCapture {
public:
    SoundCapture(Machine& machine, const std::string& path);

    /// Nothing before this is kept.
    void start();
    void collect();
    /// Lets the machine run on while it plays what the program left queued, for a limited time.
    void playOut();
    void finish();
    /// After a failed write: no file is left.
    void abandon() { abandoned_ = true; }

private:
    Machine& machine_;
    SoundMixer mixer_;
    WavRecorder recorder_;
    bool started_ = false;
    bool abandoned_ = false;
};

}  // namespace polybasic
