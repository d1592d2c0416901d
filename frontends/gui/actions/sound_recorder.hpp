#pragma once

#include <memory>

#include "machines/host/wav_recorder.hpp"

namespace polybasic::gui {

/// Records what the window plays in a WAV file. Each method may throw an InputError, which ends the recording.
class SoundRecorder {
public:
    [[nodiscard]] bool isRecording() const { return file_ != nullptr; }

    void start(const std::string& path) { file_ = std::make_unique<WavRecorder>(path, true); }
    void append(const std::vector<i16>& samples) {
        auto file = std::move(file_);
        if (file) file->append(samples);
        file_ = std::move(file);
    }
    void finish() {
        if (const auto file = std::move(file_)) file->finish();
    }

private:
    std::unique_ptr<WavRecorder> file_;
};

}  // namespace polybasic::gui
