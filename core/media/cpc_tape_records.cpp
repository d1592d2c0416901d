#include "core/media/cpc_tape_records.hpp"

#include <algorithm>
#include <numeric>

#include "core/media/crc16.hpp"

namespace polybasic::cpc {
namespace {

constexpr std::size_t segmentSize = 256;
constexpr std::size_t tapeHeaderSize = 64;
constexpr u16 slowZeroPulse = 1167;
constexpr u16 leaderPulses = 4096;
constexpr u16 pauseAfterHeader = 16;
constexpr u16 pauseAfterData = 2500;

u16 segmentCrc(ByteView segment) { return low16(~crc16(segment)); }

TapeBlock emptyRecord(u16 zeroPulse, u16 pilotCount) {
    const u16 onePulse = low16(2 * zeroPulse);
    return {onePulse, pilotCount, {zeroPulse, zeroPulse}, zeroPulse, onePulse};
}

void appendBit(TapeBlock& block, bool value) {
    if (block.bitsInLastByte == 8) {
        block.data.push_back(0);
        block.bitsInLastByte = 0;
    }
    if (value) block.data.back() |= low8(0x80 >> block.bitsInLastByte);
    ++block.bitsInLastByte;
}

bool isOddName(std::string_view padded) {
    const std::string_view name = padded.substr(0, padded.find_last_not_of('\0') + 1);
    return name.ends_with(' ') ||
           std::ranges::any_of(name, [](char code) { return code < ' ' || code > '~' || code == '"'; });
}

std::optional<TapeBlock> recordOfPulses(std::span<const u16> pulses) {
    constexpr std::size_t measured = 256;
    if (pulses.size() < 2 * measured) return std::nullopt;
    const int one = std::accumulate(&pulses[measured], &pulses[2 * measured - 1] + 1, 0) / int{measured};
    std::size_t index = 2 * measured;
    while (index < pulses.size() && 4 * pulses[index] > 3 * one) ++index;

    TapeBlock block = emptyRecord(low16(one / 2), low16(std::min<std::size_t>(index, 0xFFFF) & ~1U));
    i64 played = 0;
    i64 heard = 0;
    // The recorder shifts the edges within a bit, so only the sum of its two pulses counts.
    for (index += 2; index + 1 < pulses.size(); index += 2) {
        const int period = pulses[index] + pulses[index + 1];
        const bool trailing = index + 8 > pulses.size();
        if (!trailing && (2 * period < one || period > 3 * one)) return std::nullopt;
        const bool isOne = 2 * period > 3 * one;
        appendBit(block, isOne);
        played += isOne ? 2 * one : one;
        heard += period;
    }
    // A turbo loader's bits need not be as long as its leader's, and it cannot read them at the firmware's lengths.
    if (block.data.empty() || 10 * std::abs(heard - played) > played) return std::nullopt;
    block.data.back() |= low8(0xFF >> block.bitsInLastByte);
    block.bitsInLastByte = 8;
    block.pauseMilliseconds = block.data[0] == headerSync ? pauseAfterHeader : pauseAfterData;
    return block;
}

}  // namespace

TapeBlock recordOf(u8 sync, ByteView contents, bool fast) {
    TapeBlock block = emptyRecord(fast ? slowZeroPulse / 2 : slowZeroPulse, leaderPulses);
    block.data.push_back(sync);
    for (std::size_t start = 0; start == 0 || start < contents.size(); start += segmentSize) {
        Bytes segment(segmentSize);
        std::copy_n(contents.begin() + start, std::min(segmentSize, contents.size() - start), segment.begin());
        const u16 crc = segmentCrc(segment);
        block.data.insert(block.data.end(), segment.begin(), segment.end());
        block.data.insert(block.data.end(), {high8(crc), low8(crc)});
    }
    block.data.insert(block.data.end(), 4, 0xFF);
    block.pauseMilliseconds = sync == headerSync ? pauseAfterHeader : pauseAfterData;
    return block;
}

std::optional<Bytes> readRecord(const TapeBlock& block, u8 sync, std::size_t length) {
    if (block.sampled || block.data.empty() || block.data[0] != sync) return std::nullopt;
    Bytes contents;
    for (ByteView rest = ByteView(block.data).subspan(1); contents.size() < length;
         rest = rest.subspan(segmentSize + 2)) {
        if (rest.size() < segmentSize + 2) return std::nullopt;
        if (segmentCrc(rest.first(segmentSize)) != word(rest[segmentSize], rest[segmentSize + 1])) return std::nullopt;
        contents.insert(contents.end(), rest.begin(), rest.begin() + segmentSize);
    }
    contents.resize(length);
    return contents;
}

std::optional<TapePiece> readPieceHeader(const TapeBlock& block) {
    const std::optional<Bytes> record = readRecord(block, headerSync, tapeHeaderSize);
    if (!record) return std::nullopt;
    const u8* header = record->data();
    const std::string_view name = asText({header, tapeNameLength});
    return TapePiece{std::string(name.substr(0, name.find('\0'))),
                     {header[AmsdosHeader::Type], readWord(header + AmsdosHeader::Load),
                      readWord(header + AmsdosHeader::Length), readWord(header + AmsdosHeader::Entry)},
                     header[AmsdosHeader::BlockNumber],
                     header[AmsdosHeader::FirstBlock] != 0,
                     header[AmsdosHeader::LastBlock] != 0,
                     readWord(header + AmsdosHeader::BlockLength),
                     isOddName(name)};
}

std::vector<TapeBlock> pieceRecords(const TapePiece& piece, ByteView data, bool fast) {
    Bytes header(tapeHeaderSize);
    std::ranges::copy(piece.name.substr(0, tapeNameLength), header.begin());
    header[AmsdosHeader::BlockNumber] = piece.number;
    header[AmsdosHeader::LastBlock] = piece.last ? 0xFF : 0;
    header[AmsdosHeader::Type] = piece.file.type;
    writeWord(&header[AmsdosHeader::BlockLength], data.size());
    writeWord(&header[AmsdosHeader::Load], piece.file.load);
    header[AmsdosHeader::FirstBlock] = piece.first ? 0xFF : 0;
    writeWord(&header[AmsdosHeader::Length], piece.file.length);
    writeWord(&header[AmsdosHeader::Entry], piece.file.entry);
    return {recordOf(headerSync, header, fast), recordOf(dataSync, data, fast)};
}

TapeBlock blockOfPulses(std::span<const u16> pulses) {
    if (std::optional<TapeBlock> record = recordOfPulses(pulses)) return std::move(*record);
    constexpr u16 samplePeriod = 79;
    constexpr std::size_t mostSampleBytes = 0xFFFFFF;
    TapeBlock block{.zeroPulse = samplePeriod, .onePulse = samplePeriod, .sampled = true};
    bool level = true;
    int owed = 0;
    for (const u16 pulse : pulses) {
        for (owed += pulse; owed > 0 && block.data.size() < mostSampleBytes; owed -= samplePeriod) {
            appendBit(block, level);
        }
        level = !level;
    }
    block.pauseMilliseconds = pauseAfterHeader;
    return block;
}

}  // namespace polybasic::cpc
