#pragma once

#include "core/media/cdt_tape.hpp"

namespace polybasic {

inline constexpr std::string_view tzxSignature = "ZXTape!\x1A\x01\x14";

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

/// A block of the file.
struct TzxEntry {
    TzxBlock kind{};
    std::size_t fileStart = 0;
    /// What it plays. A recording is cut at its silences.
    std::vector<TapeBlock> sounds;
    /// The count of a loop, or the distances in blocks of a jump or of calls.
    std::vector<u16> numbers;
};

/// Takes a TZX file apart. Every failure is an InputError.
class TzxReader {
public:
    /// In all the recordings and generalised blocks of a tape together.
    static constexpr std::size_t mostSignalPulses = 16 << 20;
    static constexpr std::size_t mostBlocks = 1 << 16;

    explicit TzxReader(ByteView file) : file_(file) {}

    /// Up to the file's end, or to junk that follows the last block, where `position` is then.
    std::vector<TzxEntry> readAll();
    [[nodiscard]] std::size_t position() const { return position_; }

private:
    // tzx_reader.cpp
    ByteView take(std::size_t count);
    std::size_t number(std::size_t width);
    u16 word() { return low16(number(2)); }
    /// Bytes that follow their own count.
    Bytes counted(std::size_t width);
    TzxEntry readEntry();
    /// Fills in a block of tones, bits or silence. Returns false, having skipped it, for any other.
    bool readBlock(TzxBlock kind, TapeBlock& block);
    void readBits(TapeBlock& block);
    void skip(TzxBlock kind);

    // tzx_signals.cpp: the blocks that give each pulse's length.
    struct Symbol;
    std::vector<TapeBlock> readSignal(TzxBlock kind);
    void readRecording(TapeBlock& block, std::size_t end);
    void readGeneralised(TapeBlock& block);
    std::vector<Symbol> readAlphabet(std::size_t symbols, std::size_t pulses);
    void play(const std::vector<Symbol>& alphabet, std::size_t symbol, TapeBlock& block);
    void countPulse();

    ByteView file_;
    std::size_t position_ = tzxSignature.size();
    std::size_t signalPulses_ = 0;
};

}  // namespace polybasic
