#include "core/media/tzx_reader.hpp"

#include <algorithm>
#include <numeric>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {
namespace {

bool isPlainTextByte(u8 byte) { return isPrintable(byte) || byte == '\r' || byte == '\n' || byte == '\t'; }

bool beginsSound(u8 kind) { return kind >= low8(TzxBlock::StandardData) && kind <= low8(TzxBlock::GeneralData); }

}  // namespace

ByteView TzxReader::take(std::size_t count) {
    if (count > file_.size() - position_) refuse("the tape image is cut off at byte {}", file_.size());
    position_ += count;
    return file_.subspan(position_ - count, count);
}

std::size_t TzxReader::number(std::size_t width) {
    const ByteView bytes = take(width);
    return std::accumulate(bytes.rbegin(), bytes.rend(), std::size_t{0},
                           [](std::size_t high, u8 low) { return high << 8 | low; });
}

Bytes TzxReader::counted(std::size_t width) {
    const ByteView bytes = take(number(width));
    return {bytes.begin(), bytes.end()};
}

std::vector<TzxEntry> TzxReader::readAll() {
    std::vector<TzxEntry> entries;
    while (position_ < file_.size()) {
        if (entries.size() == 4 * mostBlocks) refuse("the tape image is too long");
        const std::size_t start = position_;
        try {
            entries.push_back(readEntry());
        } catch (const InputError&) {
            // Sound that is cut off is damage. Anything else is padding, or a note that a web site has added.
            if (beginsSound(file_[start]) || entries.empty()) throw;
            position_ = start;
            // The first letters of a note may have passed for blocks.
            while (!entries.empty()) {
                const std::size_t last = entries.back().fileStart;
                if (position_ - last == 1 ||
                    !std::ranges::all_of(file_.subspan(last, position_ - last), isPlainTextByte))
                    break;
                position_ = last;
                entries.pop_back();
            }
            break;
        }
    }
    return entries;
}

TzxEntry TzxReader::readEntry() {
    TzxEntry entry{.fileStart = position_};
    entry.kind = static_cast<TzxBlock>(number(1));
    switch (entry.kind) {
    case TzxBlock::Jump:
    case TzxBlock::LoopStart: entry.numbers = {word()}; break;
    case TzxBlock::Calls:
        for (std::size_t count = word(); count > 0; --count) entry.numbers.push_back(word());
        break;
    case TzxBlock::CompressedSamples:
    case TzxBlock::GeneralData: entry.sounds = readSignal(entry.kind); break;
    default:
        if (TapeBlock block; readBlock(entry.kind, block)) entry.sounds.push_back(std::move(block));
    }
    for (TapeBlock& block : entry.sounds) {
        block.fileStart = entry.fileStart;
        block.fileEnd = position_;
    }
    return entry;
}

void TzxReader::readBits(TapeBlock& block) {
    block.bitsInLastByte = low8(std::clamp<std::size_t>(number(1), 1, 8));
    block.pauseMilliseconds = word();
    block.data = counted(3);
}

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
        if (!block.data.empty()) block.firstLevel = block.bitAt(0);
        return true;
    case TzxBlock::Pause: block.pauseMilliseconds = word(); return true;
    default: skip(kind); return false;
    }
}

void TzxReader::skip(TzxBlock kind) {
    switch (kind) {
    case TzxBlock::GroupEnd:
    case TzxBlock::LoopEnd:
    case TzxBlock::Return: break;
    case TzxBlock::Message: take(1); [[fallthrough]];
    case TzxBlock::GroupStart:
    case TzxBlock::Text: take(number(1)); break;
    case TzxBlock::Select:
    case TzxBlock::ArchiveInfo: take(number(2)); break;
    case TzxBlock::Hardware: take(3 * number(1)); break;
    case TzxBlock::Emulation: take(8); break;
    case TzxBlock::Glue: take(9); break;
    case TzxBlock::Custom: take(16); [[fallthrough]];
    default: take(number(4));
    }
}

}  // namespace polybasic
