#pragma once

#include <deque>

#include "core/sound/ay_3_8910.hpp"
#include "dialects/locomotive/firmware/timing.hpp"

namespace polybasic::locomotive {

/// The arguments of SOUND.
struct Note {
    static constexpr u8 holdFlag = 0x40;
    static constexpr u8 flushFlag = 0x80;
    void serialize(Archive& archive);

    /// Bits 0 to 2 choose channels, and bits 3 to 5 those to wait for.
    u8 status = 0;
    u16 period = 0;
    /// In 1/100 s; or if not positive, how often the volume envelope runs.
    i16 duration = 20;
    u8 volume = 12;
    u8 volumeEnvelope = 0;
    u8 toneEnvelope = 0;
    u8 noise = 0;
};

/// As machine code passes it: the number of sections, with bit 7 if a tone envelope repeats, then five sections of
/// a step count, a step size and a pause. A count with bit 7, or for a tone from F0, begins one of the other kinds.
using Envelope = std::array<u8, 16>;

/// The three queues of notes, which it plays on the AY at 100 steps a second.
class SoundQueues final : public Device {
public:
    static constexpr unsigned channelCount = 3;
    /// Told of a channel that was armed, when its queue has room.
    using RoomListener = std::function<void(unsigned channel)>;

    SoundQueues(Ay38910& chip, FrameClock& frames, RoomListener onRoom)
        : Device(frames.clock), chip_(chip), frames_(frames), onRoom_(std::move(onRoom)) {}

    /// Returns false, and queues nothing, if one of its channels is full.
    bool add(const Note& note);
    void release(unsigned channels);
    /// What SQ gives. It disarms the channel.
    u8 status(unsigned channel);
    void arm(unsigned channel);
    /// Silences and stops everything until `resume` or the next note. Returns whether anything was playing.
    bool suspend();
    void resume();
    /// When a full queue can next have room, at the earliest.
    [[nodiscard]] Cycles nextStep() const;

    /// Empties the queues, and keeps the envelopes.
    void reset() override;
    void onAlarm() override;
    void serialize(Archive& archive) override;

    std::array<Envelope, 16> volumeEnvelopes{};
    std::array<Envelope, 16> toneEnvelopes{};

private:
    /// How far an envelope has got.
    struct Progress {
        void serialize(Archive& archive);

        /// 0 for none.
        u8 envelope = 0;
        u8 section = 0;
        u8 stepsLeft = 0;
        u8 pause = 0;
    };
    struct Channel {
        void serialize(Archive& archive);

        /// A waiting note's status holds the other channels that it needs, and the hold flag.
        std::deque<Note> waiting;
        bool playing = false;
        bool held = false;
        bool armed = false;
        u8 awaited = 0;
        /// The note ends when the present pause does.
        bool ending = false;
        bool volumeWritten = false;
        u8 volume = 0;
        u16 period = 0;
        i16 duration = 0;
        u8 volumeEnvelope = 0;
        Progress loudness;
        Progress pitch;
    };

    [[nodiscard]] bool anyPlaying() const;
    void flush(unsigned channels);
    void tryNextNote(unsigned index);
    void startNote(unsigned index);
    void stepVolume(unsigned index);
    void nextVolumeSection(Channel& channel);
    void stepTone(unsigned index);
    [[nodiscard]] ByteView volumeSection(const Progress& progress) const;
    void setVolume(unsigned index, u8 volume);
    void setPeriod(unsigned index, unsigned period);
    void setMixer(unsigned index, bool tone, bool noise);

    Ay38910& chip_;
    FrameClock& frames_;
    RoomListener onRoom_;
    std::array<Channel, channelCount> channels_{};
    bool suspended_ = false;
    u8 mixer_ = 0x3F;
};

}  // namespace polybasic::locomotive
