#pragma once

#include <optional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// One stretch of sound on a tape: a tone, single pulses, bits, then silence. Any part may be absent.
/// A pulse is the time between two changes of level, in periods of `CdtTape::hertz`.
struct TapeBlock {
    [[nodiscard]] u64 bitCount() const { return data.empty() ? 0 : 8 * (data.size() - 1) + bitsInLastByte; }
    [[nodiscard]] bool bitAt(u64 index) const { return bit(data[index / 8], static_cast<unsigned>(7 - index % 8)); }
    /// The silence is the last.
    [[nodiscard]] u64 pulseCount() const {
        return (signal.empty() ? pilotCount + pulses.size() + bitCount() * (sampled ? 1 : 2) : signal.size()) + 1;
    }
    [[nodiscard]] u32 pulseLength(u64 index) const;
    [[nodiscard]] u64 duration() const;

    u16 pilotPulse = 0;
    u16 pilotCount = 0;
    std::vector<u16> pulses;
    /// A bit is two pulses of one of these lengths. In a sampled block it is the level itself, for `zeroPulse`.
    u16 zeroPulse = 0;
    u16 onePulse = 0;
    bool sampled = false;
    Bytes data;
    u8 bitsInLastByte = 8;
    u16 pauseMilliseconds = 0;
    /// Where the file holds it.
    std::size_t fileStart = 0;
    std::size_t fileEnd = 0;
    /// If there are any, these pulses are all that is played before the silence, and `data` is what they spell.
    std::vector<u32> signal;
    /// Of the first pulse, if it does not follow from the last block.
    std::optional<bool> firstLevel;
};

/// A `.cdt` tape, which is a TZX file. What it does not play, such as text, it keeps.
class CdtTape {
public:
    static constexpr i64 hertz = 3'500'000;
    static constexpr std::size_t maximumFileSize = 32 << 20;

    /// A blank tape.
    CdtTape();
    /// Throws an InputError.
    explicit CdtTape(Bytes file);
    [[nodiscard]] static bool isCdt(ByteView file);

    /// In the order of playing, with loops, jumps and calls followed.
    [[nodiscard]] const std::vector<TapeBlock>& blocks() const { return blocks_; }
    [[nodiscard]] const Bytes& file() const { return file_; }
    /// The block that follows the last, if a jump makes the tape endless.
    [[nodiscard]] std::optional<std::size_t> repeatsFrom() const { return repeatsFrom_; }
    /// What the user should know of the way that the file was read.
    [[nodiscard]] std::optional<std::string> warning() const;

    /// Adds a block that is sampled, or has two single pulses. Returns false if the tape is full.
    bool append(TapeBlock block);

private:
    Bytes file_;
    std::vector<TapeBlock> blocks_;
    std::optional<std::size_t> repeatsFrom_;
    /// At the file's end, and no part of the tape.
    std::size_t junkBytes_ = 0;
};

}  // namespace polybasic
