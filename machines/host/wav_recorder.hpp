#pragma once

#include "core/media/wav.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

/// Streams 16-bit sound to a WAV file, in constant memory. Past the format's 4 GiB it keeps no more.
class WavRecorder {
public:
    WavRecorder(const std::string& path, bool stereo);

    /// Takes left and right samples in turn.
    void append(std::span<const i16> samples);
    void finish();

private:
    OutputFile file_;
    WavFormat format_;
    u32 dataBytes_ = 0;
};

}  // namespace polybasic
