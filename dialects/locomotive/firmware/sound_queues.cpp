#include "dialects/locomotive/firmware/sound_queues.hpp"

#include <algorithm>
#include <utility>

namespace polybasic::locomotive {
namespace {

constexpr std::size_t queueLength = 4;
constexpr int interruptsPerStep = 3;
constexpr u8 allChannels = 7;

}  // namespace

void SoundQueues::reset() {
    flush(allChannels);
    suspended_ = false;
    wakeAt(never);
}

bool SoundQueues::anyPlaying() const { return std::ranges::any_of(channels_, &Channel::playing); }

Cycles SoundQueues::nextStep() const {
    return alarm() != never ? alarm() : frames_.timeOfInterrupt(frames_.interrupts() + interruptsPerStep);
}

void SoundQueues::flush(unsigned channels) {
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(channels, index)) continue;
        channels_[index] = {};
        setMixer(index, false, false);
    }
    if (!anyPlaying()) wakeAt(never);
}

bool SoundQueues::add(const Note& note) {
    resume();
    if ((note.status & Note::flushFlag) != 0) flush(note.status);
    bool full = false;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(note.status, index)) continue;
        channels_[index].armed = false;
        full |= channels_[index].waiting.size() >= queueLength;
    }
    if (full) return false;

    const unsigned partners = (note.status | note.status >> 3) & allChannels;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (!bit(note.status, index)) continue;
        Channel& channel = channels_[index];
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
    channel.armed = false;
    return low8((queueLength - channel.waiting.size()) | channel.awaited << 3 | (channel.held ? 0x40 : 0) |
                (channel.playing ? 0x80 : 0));
}

void SoundQueues::arm(unsigned index) {
    channels_[index].armed = channels_[index].waiting.size() >= queueLength;
    if (!channels_[index].armed) onRoom_(index);
}

bool SoundQueues::suspend() {
    if (suspended_ || !anyPlaying()) return false;
    suspended_ = true;
    wakeAt(never);
    for (unsigned index = 0; index < channelCount; ++index) chip_.writeRegister(Ay38910::VolumeA + index, 0);
    return true;
}

void SoundQueues::resume() {
    if (!std::exchange(suspended_, false)) return;
    for (unsigned index = 0; index < channelCount; ++index) {
        if (channels_[index].playing) setVolume(index, channels_[index].volume);
    }
    wakeAt(nextStep());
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

void SoundQueues::onAlarm() {
    const Cycles next = now() + interruptsPerStep * FrameClock::interruptPeriod;
    wakeAt(next);
    // All pauses count down first, since the end of one note can start others.
    std::array<bool, channelCount> volumeDue{};
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        if (!channel.playing) continue;
        volumeDue[index] = --channel.loudness.pause == 0;
        if (channel.pitch.envelope != 0 && --channel.pitch.pause == 0) stepTone(index);
    }
    for (unsigned index = 0; index < channelCount; ++index) {
        Channel& channel = channels_[index];
        if (!volumeDue[index]) continue;
        if (!channel.ending) {
            stepVolume(index);
            continue;
        }
        channel.playing = false;
        tryNextNote(index);
        if (!channel.playing) setMixer(index, false, false);
    }
    if (!anyPlaying()) wakeAt(never);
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
    archive(waiting, playing, held, armed, awaited, ending, volumeWritten, volume, period, duration, volumeEnvelope);
    archive(loudness, pitch);
    archive.require(waiting.size() <= queueLength && volumeEnvelope < 16);
}

void SoundQueues::serialize(Archive& archive) {
    archive(volumeEnvelopes, toneEnvelopes, channels_, suspended_, mixer_);
}

}  // namespace polybasic::locomotive
