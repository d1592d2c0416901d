#include "core/media/cdt_tape.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/base/error.hpp"

namespace polybasic {
namespace {

constexpr std::string_view tzxSignature = "ZXTape!\x1A\x01\x14";
constexpr std::size_t mostTapeBlocks = 1 << 16;

enum class TzxBlock : u8 {
    StandardData = 0x10,
    TurboData,
    Tone,
    Pulses,
    PureData,
    Samples,
    CompressedSamples = 0x18,
    GeneralData,
    Pause = 0x20,
    GroupStart,
    GroupEnd,
    Jump,
    LoopStart,
    LoopEnd,
    Calls,
    Return,
    Select,
    Text = 0x30,
    Message,
    ArchiveInfo,
    Hardware,
    Emulation,
    Custom,
    Glue = 0x5A,
};

class TzxReader {
public:
    explicit TzxReader(ByteView file) : file_(file) {}

    [[nodiscard]] std::size_t position() const { return position_; }
    ByteView take(std::size_t count) {
        if (count > file_.size() - position_) refuse("the tape image is cut off at byte {}", file_.size());
        position_ += count;
        return file_.subspan(position_ - count, count);
    }
    std::size_t number(std::size_t width) {
        const ByteView bytes = take(width);
        return std::accumulate(bytes.rbegin(), bytes.rend(), std::size_t{0},
                               [](std::size_t high, u8 low) { return high << 8 | low; });
    }
    u16 word() { return low16(number(2)); }
    /// Bytes that follow their own count.
    Bytes counted(std::size_t width) {
        const ByteView bytes = take(number(width));
        return {bytes.begin(), bytes.end()};
    }

    /// Fills in a block that makes a sound or a silence. Returns false, having skipped it, for any other.
    bool readBlock(TzxBlock kind, TapeBlock& block);

private:
    void readBits(TapeBlock& block) {
        block.bitsInLastByte = low8(std::clamp<std::size_t>(number(1), 1, 8));
        block.pauseMilliseconds = word();
        block.data = counted(3);
    }
    void skip(TzxBlock kind);

    ByteView file_;
    std::size_t position_ = tzxSignature.size();
};

bool TzxReader::readBlock(TzxBlock kind, TapeBlock& block) {
    switch (kind) {
    case TzxBlock::StandardData:
        block = {2168, 3223, {667, 735}, 855, 1710};
        block.pauseMilliseconds = word();
        block.data = counted(2);
        if (!block.data.empty() && block.data[0] < 0x80) block.pilotCount = 8063;
        return true;
    case TzxBlock::TurboData:
        block.pilotPulse = word();
        block.pulses = {word(), word()};
        block.zeroPulse = word();
        block.onePulse = word();
        block.pilotCount = word();
        readBits(block);
        return true;
    case TzxBlock::Tone:
        block.pilotPulse = word();
        block.pilotCount = word();
        return true;
    case TzxBlock::Pulses:
        for (std::size_t count = number(1); count > 0; --count) block.pulses.push_back(word());
        return true;
    case TzxBlock::PureData:
        block.zeroPulse = word();
        block.onePulse = word();
        readBits(block);
        return true;
    case TzxBlock::Samples:
        block.sampled = true;
        block.zeroPulse = block.onePulse = word();
        block.pauseMilliseconds = word();
        block.bitsInLastByte = low8(std::clamp<std::size_t>(number(1), 1, 8));
        block.data = counted(3);
        return true;
    case TzxBlock::Pause: block.pauseMilliseconds = word(); return true;
    default: skip(kind); return false;
    }
}

void TzxReader::skip(TzxBlock kind) {
    switch (kind) {
    case TzxBlock::GroupEnd:
    case TzxBlock::Return: break;
    case TzxBlock::Jump: take(2); break;
    case TzxBlock::Calls: take(2 * number(2)); break;
    case TzxBlock::Message: take(1); [[fallthrough]];
    case TzxBlock::GroupStart:
    case TzxBlock::Text: take(number(1)); break;
    case TzxBlock::Select:
    case TzxBlock::ArchiveInfo: take(number(2)); break;
    case TzxBlock::Hardware: take(3 * number(1)); break;
    case TzxBlock::Emulation: take(8); break;
    case TzxBlock::Glue: take(9); break;
    case TzxBlock::CompressedSamples:
    case TzxBlock::GeneralData:
        refuse("the tape image has a block of type {:02X}, which is not supported", static_cast<unsigned>(kind));
    case TzxBlock::Custom: take(16); [[fallthrough]];
    default: take(number(4));
    }
}

}  // namespace

u32 TapeBlock::pulseLength(u64 index) const {
    if (index < pilotCount) return pilotPulse;
    index -= pilotCount;
    if (index < pulses.size()) return pulses[index];
    index = (index - pulses.size()) / (sampled ? 1 : 2);
    if (index < bitCount()) return bitAt(index) ? onePulse : zeroPulse;
    return static_cast<u32>(pauseMilliseconds * (CdtTape::hertz / 1000));
}

u64 TapeBlock::duration() const {
    u64 ones = 0;
    for (const u8 byte : data) ones += std::popcount(byte);
    ones = std::min(ones, bitCount());
    const u64 bits = (ones * onePulse + (bitCount() - ones) * zeroPulse) * (sampled ? 1 : 2);
    return std::accumulate(pulses.begin(), pulses.end(), u64{pilotCount} * pilotPulse) + bits +
           pulseLength(pulseCount() - 1);
}

CdtTape::CdtTape() : file_(tzxSignature.begin(), tzxSignature.end()) {}

bool CdtTape::isCdt(ByteView file) {
    return file.size() >= tzxSignature.size() && asText(file).starts_with(tzxSignature.substr(0, 8));
}

CdtTape::CdtTape(Bytes file) : file_(std::move(file)) {
    if (!isCdt(file_)) refuse("it is not a .cdt tape image: it does not begin with \"ZXTape!\"");
    TzxReader reader(file_);
    std::size_t loopStart = 0;
    std::size_t repetitions = 0;
    std::size_t unrolledBytes = 0;
    const auto add = [&](TapeBlock block) {
        unrolledBytes += block.fileEnd - block.fileStart;
        if (blocks_.size() == mostTapeBlocks || unrolledBytes > maximumFileSize) refuse("the tape image is too long");
        blocks_.push_back(std::move(block));
    };
    while (reader.position() < file_.size()) {
        const std::size_t start = reader.position();
        const auto kind = static_cast<TzxBlock>(reader.number(1));
        if (kind == TzxBlock::LoopStart) {
            loopStart = blocks_.size();
            repetitions = reader.word();
        } else if (kind == TzxBlock::LoopEnd) {
            for (const std::size_t end = blocks_.size(); repetitions > 1 && loopStart < end; --repetitions) {
                for (std::size_t index = loopStart; index < end; ++index) add(blocks_[index]);
            }
        } else if (TapeBlock block; reader.readBlock(kind, block)) {
            block.fileStart = start;
            block.fileEnd = reader.position();
            add(std::move(block));
        }
    }
}

bool CdtTape::append(TapeBlock block) {
    if (blocks_.size() == mostTapeBlocks || file_.size() + block.data.size() + 32 > maximumFileSize) return false;
    const auto putWords = [this](std::initializer_list<u16> words) {
        for (const u16 value : words) file_.insert(file_.end(), {low8(value), high8(value)});
    };
    block.fileStart = file_.size();
    file_.push_back(low8(block.sampled ? TzxBlock::Samples : TzxBlock::TurboData));
    if (block.sampled) {
        putWords({block.zeroPulse, block.pauseMilliseconds});
        file_.push_back(block.bitsInLastByte);
    } else {
        putWords(
            {block.pilotPulse, block.pulses[0], block.pulses[1], block.zeroPulse, block.onePulse, block.pilotCount});
        file_.push_back(block.bitsInLastByte);
        putWords({block.pauseMilliseconds});
    }
    putWords({low16(block.data.size())});
    file_.push_back(low8(block.data.size() >> 16));
    file_.insert(file_.end(), block.data.begin(), block.data.end());
    block.fileEnd = file_.size();
    blocks_.push_back(std::move(block));
    return true;
}

}  // namespace polybasic
