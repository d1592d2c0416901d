// The part of the sound queues that plays one note through its envelopes.

#include <algorithm>
#include <utility>

#include "dialects/locomotive/firmware/sound_queues.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 hardwareSection = 0x80;
constexpr u8 absoluteToneSection = 0xF0;
constexpr u8 followsHardwareEnvelope = 0x10;

// Microseconds.
constexpr int startedNoteTime = 530;
constexpr int volumeStepTime = 200;
constexpr int toneStepTime = 200;

unsigned sectionCount(Envelope envelope) { return std::min(envelope[0] & 0x7F, 5); }

ByteView sectionOf(Envelope envelope, unsigned index) { return ByteView(envelope).subspan(1 + 3 * index, 3); }

}  // namespace

ByteView SoundQueues::volumeSection(const Progress& progress) const {
    static constexpr std::array<u8, 3> twoSteadySeconds{1, 0, 200};
    return progress.envelope == 0 ? twoSteadySeconds : sectionOf(envelope(Volume, progress.envelope), progress.section);
}

void SoundQueues::startNote(unsigned index) {
    Channel& channel = channels_[index];
    const Note note = channel.waiting.front();
    channel.waiting.pop_front();
    channel.awaited = 0;
    if (!anyPlaying()) ticksToStep_ = interruptsPerStep;
    channel.playing = true;
    channel.ending = channel.volumeWritten = false;
    channel.volume = note.volume & 15;
    channel.duration = note.duration == 0 ? i16{-1} : note.duration;
    hardware_.spend(startedNoteTime);
    hardware_.clock.demandAttention();

    const bool hasTone = note.period != 0 || note.toneEnvelope != 0;
    if (hasTone) setPeriod(index, note.period);
    const auto usable = [this](EnvelopeKind kind, u8 number) {
        return low8((number & 15) != 0 && sectionCount(envelope(kind, number & 15)) != 0 ? number & 15 : 0);
    };
    channel.pitch = {usable(Tone, note.toneEnvelope), 0, sectionOf(envelope(Tone, note.toneEnvelope & 15), 0)[0]};
    if (channel.pitch.envelope != 0) stepTone(index);
    if (note.noise != 0) chip_.writeRegister(Ay38910::NoisePeriod, note.noise);
    setMixer(index, hasTone, note.noise != 0);

    channel.volumeEnvelope = usable(Volume, note.volumeEnvelope);
    channel.loudness = {channel.volumeEnvelope};
    channel.loudness.stepsLeft = volumeSection(channel.loudness)[0];
    stepVolume(index);
    if (channel.eventBlock != 0) kernel_.kick(std::exchange(channel.eventBlock, 0));
}

void SoundQueues::stepVolume(unsigned index) {
    Channel& channel = channels_[index];
    Progress& progress = channel.loudness;
    hardware_.spend(volumeStepTime);
    // A hardware section takes no time, so an envelope of nothing else uses up its repeats at once.
    for (ByteView section = volumeSection(progress); section[0] >= hardwareSection; section = volumeSection(progress)) {
        chip_.writeRegister(Ay38910::EnvelopeShape, section[0]);
        chip_.writeRegister(Ay38910::EnvelopePeriod, section[1]);
        chip_.writeRegister(Ay38910::EnvelopePeriod + 1, section[2]);
        setVolume(index, followsHardwareEnvelope);
        nextVolumeSection(channel);
        if (std::exchange(channel.ending, false)) progress = {.stepsLeft = 1};
    }
    const ByteView section = volumeSection(progress);
    if (progress.stepsLeft == 0) {
        setVolume(index, section[1] & 15);
    } else {
        --progress.stepsLeft;
        if (section[1] != 0 || !channel.volumeWritten) setVolume(index, (channel.volume + section[1]) & 15);
    }
    progress.pause = section[2];
    if (channel.duration >= 0) {
        const int pause = std::min<int>(progress.pause == 0 ? 256 : progress.pause, channel.duration);
        channel.duration = static_cast<i16>(channel.duration - pause);
        channel.ending = channel.duration == 0;
        if (pause != 0) progress.pause = low8(pause);
    }
    if (!channel.ending && progress.stepsLeft == 0) nextVolumeSection(channel);
}

void SoundQueues::nextVolumeSection(Channel& channel) {
    Progress& progress = channel.loudness;
    if (progress.envelope == 0 || ++progress.section >= sectionCount(envelope(Volume, progress.envelope))) {
        // A timed note keeps its last volume; any other repeats the envelope.
        progress.section = 0;
        progress.envelope = channel.duration < 0 ? channel.volumeEnvelope : 0;
        channel.ending = channel.duration < 0 && ++channel.duration == 0;
    }
    progress.stepsLeft = volumeSection(progress)[0];
}

void SoundQueues::stepTone(unsigned index) {
    Progress& progress = channels_[index].pitch;
    const Envelope tones = envelope(Tone, progress.envelope);
    hardware_.spend(toneStepTime);
    const ByteView section = sectionOf(tones, progress.section);
    const bool absolute = section[0] >= absoluteToneSection;
    setPeriod(index,
              absolute ? word(section[0] & 15, section[1]) : channels_[index].period + static_cast<i8>(section[1]));
    progress.pause = section[2];
    if (!absolute && progress.stepsLeft > 1) {
        --progress.stepsLeft;
        return;
    }
    if (++progress.section >= sectionCount(tones)) {
        progress.section = 0;
        if (!bit(tones[0], 7)) progress.envelope = 0;
    }
    progress.stepsLeft = sectionOf(tones, progress.section)[0];
}

}  // namespace polybasic::locomotive
