#include "core/media/sord_signal.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr i64 oneCycle = 1212;
constexpr i64 zeroCycle = 2309;
/// A start bit of 0, eight bits lowest first, and a stop bit of 1.
constexpr std::size_t bitsPerByte = 10;
constexpr u16 shortestLeader = 48;
constexpr i64 longestCycle = i64{1} << 32;

std::size_t leaderBitsBefore(u8 type) {
    if (type == SordBlock::Header) return 7970;
    return type == SordBlock::Memory ? 515 : 3855;
}

}  // namespace

SordSignal::SordSignal(const SordBlock& block) : block_(block), leaderBits_(leaderBitsBefore(block.type)) {}

// One more cycle follows the last stop bit, since a reader needs the edge that ends it.
std::size_t SordSignal::halfCount() const { return 2 * (leaderBits_ + block_.byteCount() * bitsPerByte + 1); }

i64 SordSignal::halfLength(std::size_t half) const {
    bool one = true;
    if (const std::size_t index = half / 2 - leaderBits_; index < block_.byteCount() * bitsPerByte) {
        const unsigned frame = 0x200U | block_.byteAt(index / bitsPerByte) << 1;
        one = bit(frame, low8(index % bitsPerByte));
    }
    return ((one ? oneCycle : zeroCycle) + static_cast<i64>(half % 2)) / 2;
}

i64 SordSignal::length() const {
    i64 total = oneCycle * static_cast<i64>(leaderBits_);
    for (std::size_t half = 2 * leaderBits_; half < halfCount(); ++half) total += halfLength(half);
    return total;
}

std::optional<SordBlock> SordDecoder::edge(i64 time, bool rising) {
    Reader& reader = readers_[rising ? 1 : 0];
    const i64 length = std::clamp<i64>(time - reader.lastEdge, 0, longestCycle);
    reader.lastEdge = time;
    std::optional<SordBlock> block = reader.cycle(length);
    // The other reader must not find the same block half a cycle later.
    if (block) readers_.fill({time});
    return block;
}

std::optional<SordBlock> SordDecoder::Reader::cycle(i64 length) {
    // In hundredths of the leader's cycle, of which a 0 is about 190.
    const i64 relative = leaderLength == 0 ? 0 : length * leaderCycles * 100 / leaderLength;
    const bool plausible = relative > 55 && relative < 260;
    const bool one = relative < 145;
    if (plausible && (inBlock || (!one && leaderCycles >= shortestLeader))) return bit(one);

    if (!plausible || !one) *this = {lastEdge};
    if (leaderCycles == 2 * shortestLeader) {
        leaderCycles /= 2;
        leaderLength /= 2;
    }
    leaderLength += length;
    ++leaderCycles;
    return std::nullopt;
}

std::optional<SordBlock> SordDecoder::Reader::bit(bool one) {
    constexpr u8 lastDataBit = 8;
    inBlock = true;
    const u8 index = bitIndex;
    bitIndex = low8((bitIndex + 1) % bitsPerByte);
    bool failed = (index == 0 && one) || (index > lastDataBit && !one);
    byte = low8(byte >> 1 | (one ? 0x80 : 0));
    std::optional<SordBlock> block;
    if (index == lastDataBit) {
        bytes.push_back(byte);
        failed = !SordBlock::isType(bytes[0]);
        if (bytes.size() > 2 && bytes.size() >= (bytes[1] == 0 ? SordBlock::largest : bytes[1]) + 3) {
            block = {bytes[0], {bytes.begin() + 2, bytes.end() - 1}};
            failed = block->sum() != byte || block->data.size() > SordBlock::largest;
        }
    }
    if (!failed) return block;
    *this = {lastEdge};
    return std::nullopt;
}

void SordDecoder::Reader::serialize(Archive& archive) {
    archive(lastEdge, leaderLength, leaderCycles, inBlock, bitIndex, byte, bytes);
    archive.require(lastEdge >= 0 && leaderCycles <= 2 * shortestLeader && leaderLength >= 0);
    archive.require(leaderLength <= longestCycle * 4 * shortestLeader);
}

void SordDecoder::serialize(Archive& archive) { archive(readers_); }

SordTape decodeSordTape(const Recording& recording) {
    constexpr float stepsPerSample = 16;
    constexpr float quietest = 200;
    // The middle and the loudness follow the signal over a few milliseconds.
    const float follow = 150.0F / static_cast<float>(recording.samplesPerSecond);
    SordDecoder decoder;
    SordTape tape;
    float middle = 0;
    float loudness = 0;
    float previous = 0;
    bool high = false;
    i64 crossing = 0;
    for (std::size_t index = 0; index < recording.samples.size(); ++index) {
        const float level = static_cast<float>(recording.samples[index]) - middle;
        middle += level * follow;
        loudness += (std::abs(level) - loudness) * follow;
        if ((level > 0) != (previous > 0)) {
            crossing = static_cast<i64>(index) * static_cast<i64>(stepsPerSample) +
                       static_cast<i64>(stepsPerSample * previous / (previous - level));
        }
        previous = level;
        // A crossing counts once the signal has gone well past the middle.
        if ((high ? -level : level) < std::max(loudness / 4, quietest)) continue;
        high = !high;
        if (std::optional<SordBlock> block = decoder.edge(crossing, high)) tape.push_back(std::move(*block));
    }
    return tape;
}

void appendSordBlock(Recording& recording, const SordBlock& block) {
    constexpr i64 amplitude = 20'000;
    std::vector<i16>& samples = recording.samples;
    if (block.type == SordBlock::Header) samples.resize(samples.size() + recording.samplesPerSecond / 2);

    // Each sample is the mean over its own time, so that edges keep their places between samples.
    const SordSignal signal(block);
    i64 filled = 0;
    i64 sum = 0;
    for (std::size_t half = 0; half < signal.halfCount(); ++half) {
        for (i64 left = signal.halfLength(half) * recording.samplesPerSecond; left > 0;) {
            const i64 part = std::min(left, SordSignal::hertz - filled);
            sum += half % 2 == 0 ? part : -part;
            left -= part;
            filled += part;
            if (filled < SordSignal::hertz) continue;
            samples.push_back(static_cast<i16>(sum * amplitude / SordSignal::hertz));
            filled = sum = 0;
        }
    }
}

}  // namespace polybasic
