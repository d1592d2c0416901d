#pragma once

#include <deque>

#include "core/sound/ay_3_8910.hpp"
#include "dialects/locomotive/firmware/kernel.hpp"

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
using Envelope = std::span<u8, 16>;

/// The three queues of notes, which it plays on the AY at 100 steps a second. The envelopes lie in RAM.
class SoundQueues {
public:
    static constexpr unsigned channelCount = 3;
    static constexpr int interruptsPerStep = 3;
    enum EnvelopeKind : u8 { Volume, Tone };

    SoundQueues(Hardware& hardware, Kernel& kernel);

    /// Returns false, and queues nothing, if one of its channels is full.
    bool add(const Note& note);
    void release(unsigned channels);
    /// What SQ gives. It disarms the channel.
    u8 status(unsigned channel);
    /// The event is kicked once the queue has room.
    void arm(unsigned channel, u16 eventBlock);
    /// Silences and stops everything until `resume` or the next note. Returns whether anything was playing.
    bool suspend();
    void resume();
    /// Empties the queues, and keeps the envelopes.
    void reset();
    /// From 1 to 15.
    [[nodiscard]] u16 envelopeAddress(EnvelopeKind kind, unsigned number) const {
        return low16(envelopes_ + Envelope::extent * (15 * kind + number));
    }
    void writeRegister(unsigned number, u8 value) { chip_.writeRegister(number, value); }

    // For the interrupt.
    void tick();
    /// How many come before the next step.
    [[nodiscard]] i64 quietTicks() const { return stepping() ? ticksToStep_ - 1 : never; }
    void skipTicks(i64 count);

    void serialize(Archive& archive);
    /// From a state that has the envelopes here, and only a flag for each channel's event.
    void readFirstLayout(Archive& archive, const std::array<u16, channelCount>& eventBlocks);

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
        void serializeNote(Archive& archive);

        /// A waiting note's status holds the other channels that it needs, and the hold flag.
        std::deque<Note> waiting;
        bool playing = false;
        bool held = false;
        /// 0 unless it is armed.
        u16 eventBlock = 0;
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
    [[nodiscard]] bool stepping() const { return !suspended_ && anyPlaying(); }
    [[nodiscard]] Envelope envelope(EnvelopeKind kind, unsigned number) const;
    void step();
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

    Hardware& hardware_;
    Kernel& kernel_;
    Ay38910& chip_;
    u16 envelopes_;
    u8 ticksToStep_ = interruptsPerStep;
    std::array<Channel, channelCount> channels_{};
    bool suspended_ = false;
    u8 mixer_ = 0x3F;
};

}  // namespace polybasic::locomotive
