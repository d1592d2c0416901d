#include "dialects/locomotive/firmware/sound_queues.hpp"

#include <algorithm>
#include <utility>

namespace polybasic::locomotive {
namespace {

constexpr std::size_t queueLength = 4;
constexpr u8 allChannels = 7;

// Microseconds.
constexpr int queuedNoteTime = 210;
constexpr int flushedChannelTime = 645;
constexpr int stepTime = 21;
constexpr int playingChannelTime = 53;
constexpr int soundEventTime = 330;
constexpr int endedNoteTime = 260;

}  // namespace

SoundQueues::SoundQueues(Hardware& hardware, Kernel& kernel)
    : hardware_(hardware),
      kernel_(kernel),
      chip_(hardware.board.need<Ay38910>("an AY-3-8910")),
      envelopes_(hardware.of({0xB60A, 0xB2A6})) {}

void SoundQueues::reset() {
    flush(allChannels);
    suspended_ = false;
}

bool SoundQueues::anyPlaying() const { return std::ranges::any_of(channels_, &Channel::playing); }

Envelope SoundQueues::envelope(EnvelopeKind kind, unsigned number) const {
    return Envelope(&hardware_.ram[envelopeAddress(kind, number)], Envelope::extent);
}

void SoundQueues::flush(unsigned channels) {
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(channels, index)) continue;
        channels_[index] = {};
        setMixer(index, false, false);
        hardware_.spend(flushedChannelTime);
    }
}

bool SoundQueues::add(const Note& note) {
    resume();
    if ((note.status & Note::flushFlag) != 0) flush(note.status);
    bool full = false;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(note.status, index)) continue;
        channels_[index].eventBlock = 0;
        full |= channels_[index].waiting.size() >= queueLength;
    }
    if (full) return false;

    const unsigned partners = (note.status | note.status >> 3) & allChannels;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(note.status, index)) continue;
        Channel& channel = channels_[index];
        hardware_.spend(queuedNoteTime);
        channel.waiting.push_back(note);
        channel.waiting.back().status = low8((partners & ~(1U << index)) | (note.status & Note::holdFlag));
        if (channel.waiting.size() == 1 && !channel.playing) tryNextNote(index);
    }
    return true;
}

void SoundQueues::release(unsigned channels) {
    resume();
    for (unsigned index = 0; index < channelCount; ++index) {
        if (bit(channels, index) && std::exchange(channels_[index].held, false)) tryNextNote(index);
    }
}

u8 SoundQueues::status(unsigned index) {
    Channel& channel = channels_[index];
    channel.eventBlock = 0;
    return low8((queueLength - channel.waiting.size()) | channel.awaited << 3 | (channel.held ? 0x40 : 0) |
                (channel.playing ? 0x80 : 0));
}

void SoundQueues::arm(unsigned index, u16 eventBlock) {
    const bool full = channels_[index].waiting.size() >= queueLength;
    channels_[index].eventBlock = full ? eventBlock : 0;
    if (!full) kernel_.kick(eventBlock);
}

bool SoundQueues::suspend() {
    if (suspended_ || !anyPlaying()) return false;
    suspended_ = true;
    for (unsigned index = 0; index < channelCount; ++index) chip_.writeRegister(Ay38910::VolumeA + index, 0);
    return true;
}

void SoundQueues::resume() {
    if (!std::exchange(suspended_, false)) return;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (channels_[index].playing) setVolume(index, channels_[index].volume);
    }
    ticksToStep_ = interruptsPerStep;
    hardware_.clock.demandAttention();
}

void SoundQueues::tryNextNote(unsigned index) {
    Channel& channel = channels_[index];
    if (channel.waiting.empty()) return;
    Note& note = channel.waiting.front();
    if ((note.status & Note::holdFlag) != 0) {
        note.status &= allChannels;
        channel.held = true;
        return;
    }
    channel.awaited = note.status & allChannels;
    for (unsigned other = 0; other < channelCount; ++other) {
        if (bit(note.status, other) && !bit(channels_[other].awaited, index)) return;
    }
    const unsigned starting = note.status | 1U << index;
    for (unsigned each = 0; each < channelCount; ++each) {
        if (bit(starting, each) && !channels_[each].waiting.empty()) startNote(each);
    }
}

void SoundQueues::tick() {
    if (!stepping() || --ticksToStep_ != 0) return;
    ticksToStep_ = interruptsPerStep;
    step();
}

void SoundQueues::skipTicks(i64 count) {
    if (stepping()) ticksToStep_ = low8(ticksToStep_ - count);
}

void SoundQueues::step() {
    hardware_.spend(stepTime);
    // All pauses count down first, since the end of one note can start others.
    std::array<bool, channelCount> volumeDue{};
    bool anyDue = false;
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        if (!channel.playing) continue;
        volumeDue[index] = --channel.loudness.pause == 0;
        const bool toneDue = channel.pitch.envelope != 0 && --channel.pitch.pause == 0;
        if (toneDue) stepTone(index);
        anyDue |= toneDue || volumeDue[index];
        hardware_.spend(playingChannelTime);
    }
    if (anyDue) hardware_.spend(soundEventTime);
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        if (!volumeDue[index]) continue;
        if (!channel.ending) {
            stepVolume(index);
            continue;
        }
        channel.playing = false;
        hardware_.spend(endedNoteTime);
        tryNextNote(index);
        if (!channel.playing) setMixer(index, false, false);
    }
}

void SoundQueues::setVolume(unsigned index, u8 volume) {
    channels_[index].volume = volume;
    channels_[index].volumeWritten = true;
    chip_.writeRegister(Ay38910::VolumeA + index, volume);
}

void SoundQueues::setPeriod(unsigned index, unsigned period) {
    channels_[index].period = low16(period);
    chip_.writeRegister(2 * index, low8(period));
    chip_.writeRegister(2 * index + 1, high8(period));
}

void SoundQueues::setMixer(unsigned index, bool tone, bool noise) {
    const unsigned toneOff = 1U << index;
    const unsigned noiseOff = 8U << index;
    const u8 mixer = low8((mixer_ & ~(toneOff | noiseOff)) | (tone ? 0 : toneOff) | (noise ? 0 : noiseOff));
    if (mixer == mixer_ && (tone || noise)) return;
    chip_.writeRegister(Ay38910::VolumeA + index, 0);
    chip_.writeRegister(Ay38910::Mixer, mixer_ = mixer);
}

void Note::serialize(Archive& archive) {
    archive(status, period, duration, volume, volumeEnvelope, toneEnvelope, noise);
}

void SoundQueues::Progress::serialize(Archive& archive) {
    archive(envelope, section, stepsLeft, pause);
    archive.require(envelope < 16 && section < 5);
}

void SoundQueues::Channel::serialize(Archive& archive) {
    archive(waiting, playing, held, eventBlock);
    serializeNote(archive);
}

void SoundQueues::Channel::serializeNote(Archive& archive) {
    archive(awaited, ending, volumeWritten, volume, period, duration, volumeEnvelope, loudness, pitch);
    archive.require(waiting.size() <= queueLength && volumeEnvelope < 16);
}

void SoundQueues::serialize(Archive& archive) {
    archive(channels_, suspended_, mixer_, ticksToStep_);
    archive.require(ticksToStep_ > 0 && ticksToStep_ <= interruptsPerStep);
}

void SoundQueues::readFirstLayout(Archive& archive, const std::array<u16, channelCount>& eventBlocks) {
    Cycles nextStep = 0;
    archive(nextStep);
    archive.require(nextStep >= 0);
    ticksToStep_ = low8(std::clamp<i64>((nextStep - hardware_.clock.now) / interruptPeriod + 1, 1, interruptsPerStep));
    for (const EnvelopeKind kind : {Volume, Tone}) {
        std::array<u8, Envelope::extent> unused{};
        archive(unused);
        for (unsigned number = 1; number < 16; ++number) archive.block(envelope(kind, number));
    }
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        bool armed = false;
        archive(channel.waiting, channel.playing, channel.held, armed);
        channel.eventBlock = armed ? eventBlocks[index] : 0;
        channel.serializeNote(archive);
    }
    archive(suspended_, mixer_);
}

}  // namespace polybasic::locomotive
