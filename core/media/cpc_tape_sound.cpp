#include "core/media/cpc_tape_sound.hpp"

#include <algorithm>
#include <cmath>

#include "core/media/cpc_tape_records.hpp"

namespace polybasic::cpc {
namespace {

/// A longer pulse is silence.
constexpr u32 longestSoundPulse = CdtTape::hertz / 200;

/// The times between the signal's passes through its own mean, in periods of `CdtTape::hertz`.
std::vector<u32> pulsesOfSound(const Recording& recording) {
    constexpr double meanSeconds = 0.01, peakSeconds = 0.05, quietest = 200, marginOfPeak = 0.15;
    const double rate = recording.samplesPerSecond;
    std::vector<u32> pulses;
    double mean = 0, peak = 0, previous = 0, crossing = 0, lastEdge = 0, time = 0;
    bool high = false;
    for (const i16 sample : recording.samples) {
        mean += (sample - mean) / (meanSeconds * rate);
        const double level = sample - mean;
        peak = std::max(std::abs(level), peak * (1 - 1 / (peakSeconds * rate)));
        if ((level > 0) != (previous > 0)) crossing = time - level / (level - previous);
        // Hiss crosses the mean too, so an edge counts only once the signal has gone well beyond it.
        if ((level > 0) != high && std::abs(level) > std::max(quietest, peak * marginOfPeak)) {
            high = !high;
            // Out of silence, the last crossing may be long past.
            const double edge = time - crossing > rate / 2000 ? time : crossing;
            pulses.push_back(static_cast<u32>(std::clamp((edge - lastEdge) * CdtTape::hertz / rate, 1.0, 1e9)));
            lastEdge = edge;
        }
        previous = level;
        ++time;
    }
    // The last pulse ends with the recording.
    pulses.push_back(static_cast<u32>(std::clamp((time - lastEdge) * CdtTape::hertz / rate, 1.0, 1e9)));
    return pulses;
}

struct Tone {
    std::size_t end = 0;
    u64 pulseLength = 0;
};

Tone toneAt(std::span<const u32> pulses, std::size_t start) {
    u64 sum = pulses[start];
    std::size_t end = start + 1;
    for (; end < pulses.size(); sum += pulses[end++]) {
        const u64 scaled = u64{pulses[end]} * (end - start);
        if (10 * scaled < 7 * sum || 10 * scaled > 14 * sum) break;
    }
    return {end, sum / (end - start)};
}

/// The record whose zero bit follows the tone, as far as its segments pass their CRC. Moves `end` past it.
std::optional<TapeBlock> recordAfter(std::span<const u32> pulses, const Tone& tone, std::size_t& end) {
    constexpr std::size_t segmentBytes = 258, pulsesPerByte = 16, trailerPulses = 66;
    const u64 one = tone.pulseLength;
    std::size_t at = tone.end + 2;
    const auto readBytes = [&](Bytes& bytes, std::size_t count) {
        if (at + count * pulsesPerByte > pulses.size()) return false;
        for (; count > 0; --count) {
            unsigned byte = 0;
            // The recorder shifts the edges within a bit, so only the sum of its two pulses counts.
            for (int index = 0; index < 8; ++index, at += 2)
                byte = byte << 1 | (2 * (u64{pulses[at]} + pulses[at + 1]) > 3 * one ? 1 : 0);
            bytes.push_back(low8(byte));
        }
        return true;
    };
    Bytes sync;
    Bytes contents;
    if (!readBytes(sync, 1)) return std::nullopt;
    for (TapeBlock segment{.data = sync}; readBytes(segment.data, segmentBytes); segment.data = sync) {
        const std::optional<Bytes> checked = readRecord(segment, sync[0], segmentBytes - 2);
        if (!checked) break;
        contents.insert(contents.end(), checked->begin(), checked->end());
        end = at;
    }
    if (contents.empty()) return std::nullopt;
    for (const std::size_t last = std::min(end + trailerPulses, pulses.size()); end < last && pulses[end] < 2 * one;)
        ++end;

    TapeBlock block = recordOf(sync[0], contents, false);
    block.pilotPulse = block.onePulse = low16(one);
    block.pulses[0] = block.pulses[1] = block.zeroPulse = low16(one / 2);
    return block;
}

void appendOtherSound(std::vector<TapeBlock>& blocks, std::span<const u32> pulses) {
    // Fewer are clicks and hiss.
    constexpr std::size_t fewestPulses = 256;
    while (!pulses.empty()) {
        const auto gap = std::ranges::find_if(pulses, [](u32 pulse) { return pulse > longestSoundPulse; });
        std::vector<u16> run;
        for (const u32 pulse : std::span(pulses.begin(), gap)) run.push_back(low16(pulse));
        if (run.size() >= fewestPulses) {
            blocks.push_back(blockOfPulses(run));
            // Only the program's own loader knows which lengths matter.
            if (!blocks.back().sampled) blocks.back().signal.assign(run.begin(), run.end());
        }
        if (gap == pulses.end()) return;
        if (!blocks.empty()) {
            u16& pause = blocks.back().pauseMilliseconds;
            pause = low16(std::clamp<i64>(*gap / (CdtTape::hertz / 1000), pause, 0xFFFF));
        }
        pulses = pulses.subspan(run.size() + 1);
    }
}

}  // namespace

std::vector<TapeBlock> blocksOfSound(const Recording& recording) {
    constexpr std::size_t shortestTone = 256;
    const std::vector<u32> pulses = pulsesOfSound(recording);
    std::vector<TapeBlock> blocks;
    std::size_t taken = 0;
    for (std::size_t start = 0; start < pulses.size();) {
        const Tone tone = toneAt(pulses, start);
        std::size_t end = tone.end;
        const bool isLeader = tone.end - start >= shortestTone && tone.pulseLength <= longestSoundPulse;
        if (std::optional<TapeBlock> record = isLeader ? recordAfter(pulses, tone, end) : std::nullopt) {
            appendOtherSound(blocks, std::span(pulses).subspan(taken, start - taken));
            blocks.push_back(std::move(*record));
            taken = end;
        }
        start = end;
    }
    appendOtherSound(blocks, std::span(pulses).subspan(taken));
    return blocks;
}

void appendSound(Recording& recording, const TapeBlock& block) {
    constexpr i16 loudness = 20000;
    const std::size_t start = recording.samples.size();
    u64 time = 0;
    for (u64 index = 0; index < block.pulseCount(); ++index) {
        time += block.pulseLength(index);
        const bool high = block.sampled && index < block.bitCount() ? block.bitAt(index) : index % 2 == 0;
        const int level = index + 1 == block.pulseCount() ? 0 : high ? loudness : -loudness;
        recording.samples.resize(start + time * recording.samplesPerSecond / CdtTape::hertz, static_cast<i16>(level));
    }
}

}  // namespace polybasic::cpc
