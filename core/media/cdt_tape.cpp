#include "core/media/cdt_tape.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>

#include "core/base/error.hpp"
#include "core/media/tzx_reader.hpp"

namespace polybasic {
namespace {

/// Follows a file's loops, jumps and calls, and lists what is played.
class TapeUnroller {
public:
    explicit TapeUnroller(const std::vector<TzxEntry>& entries) : entries_(entries) {
        constexpr std::size_t mostSteps = 16 * TzxReader::mostBlocks;
        for (std::size_t steps = 0; flow_.next < entries.size() && !ended_; ++steps) {
            if (steps == mostSteps) refuse("the tape image is too long");
            step();
        }
    }

    std::vector<TapeBlock> blocks;
    std::optional<std::size_t> repeatsFrom;

private:
    struct Flow {
        using Key = std::array<std::size_t, 5>;
        [[nodiscard]] Key key() const { return {next, loopStart, repetitions, caller, call}; }

        std::size_t next = 0;
        std::size_t loopStart = 0;
        std::size_t repetitions = 0;
        std::size_t caller = 0;
        /// Counted from 1 while in a call.
        std::size_t call = 0;
    };

    void step() {
        const std::size_t here = flow_.next++;
        const TzxEntry& entry = entries_[here];
        switch (entry.kind) {
        case TzxBlock::LoopStart:
            flow_.loopStart = flow_.next;
            flow_.repetitions = entry.numbers[0];
            break;
        case TzxBlock::LoopEnd:
            if (flow_.repetitions > 0 && --flow_.repetitions > 0) flow_.next = flow_.loopStart;
            break;
        case TzxBlock::Jump:
            goTo(here, entry.numbers[0]);
            noteJump();
            break;
        case TzxBlock::Calls:
            flow_.caller = here;
            flow_.call = 0;
            callNext();
            break;
        case TzxBlock::Return:
            if (flow_.call != 0) callNext();
            break;
        default:
            for (const TapeBlock& block : entry.sounds) add(block);
        }
    }

    void goTo(std::size_t from, u16 distance) {
        flow_.next = from + static_cast<i16>(distance);
        if (flow_.next > entries_.size()) refuse("block {} of the tape image jumps out of it", from + 1);
    }

    void callNext() {
        const std::vector<u16>& distances = entries_[flow_.caller].numbers;
        if (flow_.call < distances.size()) return goTo(flow_.caller, distances[flow_.call++]);
        flow_.next = flow_.caller + 1;
        flow_.call = 0;
    }

    /// A jump that arrives as one did before will do so for ever.
    void noteJump() {
        const auto [earlier, isNew] = blocksAtJump_.try_emplace(flow_.key(), blocks.size());
        if (isNew) return;
        ended_ = true;
        // Something too short to hear is not worth repeating.
        u64 duration = 0;
        for (std::size_t index = earlier->second; index < blocks.size(); ++index) duration += blocks[index].duration();
        if (duration >= CdtTape::hertz / 1000) repeatsFrom = earlier->second;
    }

    void add(const TapeBlock& block) {
        bytes_ += block.data.size() + 2 * block.pulses.size();
        pulses_ += block.signal.size();
        if (blocks.size() == TzxReader::mostBlocks || bytes_ > CdtTape::maximumFileSize ||
            pulses_ > TzxReader::mostSignalPulses) {
            refuse("the tape image is too long");
        }
        blocks.push_back(block);
    }

    const std::vector<TzxEntry>& entries_;
    Flow flow_;
    std::map<Flow::Key, std::size_t> blocksAtJump_;
    std::size_t bytes_ = 0;
    std::size_t pulses_ = 0;
    bool ended_ = false;
};

}  // namespace

u32 TapeBlock::pulseLength(u64 index) const {
    const auto silence = static_cast<u32>(pauseMilliseconds * (CdtTape::hertz / 1000));
    if (!signal.empty()) return index < signal.size() ? signal[index] : silence;
    if (index < pilotCount) return pilotPulse;
    index -= pilotCount;
    if (index < pulses.size()) return pulses[index];
    index = (index - pulses.size()) / (sampled ? 1 : 2);
    if (index < bitCount()) return bitAt(index) ? onePulse : zeroPulse;
    return silence;
}

u64 TapeBlock::duration() const {
    if (!signal.empty()) return std::accumulate(signal.begin(), signal.end(), u64{pulseLength(signal.size())});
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
    const std::vector<TzxEntry> entries = reader.readAll();
    junkBytes_ = file_.size() - reader.position();
    TapeUnroller unroller(entries);
    blocks_ = std::move(unroller.blocks);
    repeatsFrom_ = unroller.repeatsFrom;
}

std::optional<std::string> CdtTape::warning() const {
    if (junkBytes_ == 0) return std::nullopt;
    return fmt::format("the last {} bytes of the tape image are no block of a tape, and are not played", junkBytes_);
}

bool CdtTape::append(TapeBlock block) {
    if (repeatsFrom_ || blocks_.size() == TzxReader::mostBlocks) return false;
    if (file_.size() + block.data.size() + 32 > maximumFileSize) return false;
    const Bytes junk(file_.end() - static_cast<std::ptrdiff_t>(junkBytes_), file_.end());
    file_.resize(file_.size() - junkBytes_);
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
    file_.insert(file_.end(), junk.begin(), junk.end());
    blocks_.push_back(std::move(block));
    return true;
}

}  // namespace polybasic
