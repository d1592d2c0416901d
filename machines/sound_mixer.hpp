#pragma once

#include "core/bus/board.hpp"
#include "core/sound/sound_source.hpp"

namespace polybasic {

/// Listens to all of a board's sound chips for as long as it lives, and mixes them into 16-bit stereo.
class SoundMixer {
public:
    /// One voice's latest levels, oldest first, for a scope.
    struct Trace {
        std::string name;
        std::vector<float> levels;
    };
    static constexpr std::size_t traceLength = 1024;

    explicit SoundMixer(Board& board);
    SoundMixer(const SoundMixer&) = delete;
    SoundMixer& operator=(const SoundMixer&) = delete;
    ~SoundMixer();

    /// The sound made since the last call: left and right samples in turn.
    std::vector<i16> take();
    /// Starts afresh from the present time, as is needed after a state has been loaded.
    void restart();

    [[nodiscard]] bool stereo() const { return stereo_; }
    [[nodiscard]] const std::vector<Trace>& traces() const { return traces_; }

private:
    struct Source {
        Device* device;
        SoundStream* stream;
    };

    void mixVoice(const SoundStream::Voice& voice, std::span<const float> levels, std::span<float> mix) const;

    std::vector<Source> sources_;
    std::vector<Trace> traces_;
    /// The slow average of each side, which is taken away as an output capacitor would.
    std::array<float, 2> offsets_{};
    bool settled_ = false;
    bool stereo_ = false;
};

}  // namespace polybasic
