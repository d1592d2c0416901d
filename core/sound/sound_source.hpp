#pragma once

#include <array>
#include <string>

#include "core/bus/scheduler.hpp"

namespace polybasic {

inline constexpr int sampleRate = 44100;

/// Turns the stepped output levels of a chip's voices into samples, by averaging over each sample's time.
class SoundStream {
public:
    static constexpr std::size_t maximumVoices = 4;
    /// One level per voice, from 0 (silent) to 1 (full).
    using Levels = std::array<float, maximumVoices>;

    struct Voice {
        std::string name;
        /// -1 is left, 0 the middle, 1 right.
        float pan = 0;
    };

    SoundStream(const Scheduler& scheduler, std::vector<Voice> voices);

    /// A chip synthesises only while this is true.
    [[nodiscard]] bool listening() const { return listening_; }
    /// Starts, restarts or stops listening at the present time.
    void listen(bool listening);

    /// The voices have had these levels from the previous call until `time`.
    void hold(const Levels& levels, Cycles time);
    /// The time up to which levels are known.
    [[nodiscard]] Cycles position() const { return position_; }

    [[nodiscard]] const std::vector<Voice>& voices() const { return voices_; }
    /// Finished samples, oldest first. The listener removes those it has used.
    std::vector<Levels>& samples() { return samples_; }

private:
    const Scheduler& scheduler_;
    ClockRatio ratio_;
    std::vector<Voice> voices_;
    std::vector<Levels> samples_;
    Levels sum_{};
    i64 sampleIndex_ = 0;
    Cycles sampleStart_ = 0;
    Cycles sampleEnd_ = 0;
    Cycles position_ = 0;
    bool listening_ = false;
};

/// A device that makes sound. Its `catchUp` feeds the stream up to the present time.
class SoundSource {
public:
    virtual ~SoundSource() = default;
    virtual SoundStream& soundStream() = 0;
};

}  // namespace polybasic
