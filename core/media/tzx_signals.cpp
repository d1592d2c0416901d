// TZX blocks 18 and 19: a recording of pulse lengths, and data spelt in symbols of any shape.
#include <zlib.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/long_word.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "core/media/tzx_reader.hpp"

namespace polybasic {
namespace {

Bytes inflatedRecording(ByteView packed) {
    constexpr std::size_t mostBytes = 2 * TzxReader::mostSignalPulses;
    for (Bytes bytes(4 * packed.size() + 256);; bytes.resize(2 * bytes.size())) {
        uLongf size = bytes.size();
        const int result = uncompress(bytes.data(), &size, packed.data(), packed.size());
        if (result == Z_OK) {
            bytes.resize(size);
            return bytes;
        }
        if (result != Z_BUF_ERROR) refuse("a recording in the tape image cannot be unpacked");
        if (bytes.size() > mostBytes) refuse("the tape image is too long");
    }
}

/// A block for each stretch of sound, with the bytes of those that the firmware can read.
std::vector<TapeBlock> cutAtSilences(const TapeBlock& whole) {
    constexpr u32 longestPulse = CdtTape::hertz / 200;
    constexpr std::size_t fewestPulses = 256;
    std::vector<TapeBlock> blocks(1);
    std::vector<u16> sound;
    const auto spell = [&] {
        if (sound.size() < fewestPulses) return false;
        if (TapeBlock record = cpc::blockOfPulses(sound); !record.sampled) blocks.back().data = std::move(record.data);
        return true;
    };
    for (const u32 pulse : whole.signal) {
        blocks.back().signal.push_back(pulse);
        if (pulse <= longestPulse) {
            if (pulse != 0) sound.push_back(low16(pulse));
            continue;
        }
        if (spell()) blocks.emplace_back();
        sound.clear();
    }
    spell();
    blocks.front().firstLevel = whole.firstLevel;
    blocks.back().pauseMilliseconds = whole.pauseMilliseconds;
    return blocks;
}

}  // namespace

struct TzxReader::Symbol {
    enum Start : u8 { Edge, NoEdge, Low, High };
    Start start = Edge;
    std::vector<u16> pulses;
};

void TzxReader::countPulse() {
    if (++signalPulses_ > mostSignalPulses) refuse("the tape image is too long");
}

std::vector<TapeBlock> TzxReader::readSignal(TzxBlock kind) {
    const std::size_t size = number(4);
    const std::size_t start = position_;
    take(size);
    const std::size_t end = std::exchange(position_, start);
    TapeBlock whole{.pauseMilliseconds = word()};
    if (kind == TzxBlock::CompressedSamples) {
        readRecording(whole, end);
    } else {
        readGeneralised(whole);
    }
    if (position_ > end) refuse("the block at byte {} of the tape image is longer than it says", start - 5);
    position_ = end;
    return cutAtSilences(whole);
}

void TzxReader::readRecording(TapeBlock& block, std::size_t end) {
    enum Packing : u8 { RunLengths = 1, DeflatedRunLengths };
    const u64 rate = number(3);
    const std::size_t packing = number(1);
    take(4);
    if (rate == 0 || (packing != RunLengths && packing != DeflatedRunLengths)) {
        refuse("a recording in the tape image has {} samples a second and packing {}", rate, packing);
    }
    const ByteView stored = take(end - std::min(end, position_));
    const Bytes runs = packing == RunLengths ? Bytes(stored.begin(), stored.end()) : inflatedRecording(stored);
    // What is left of a period is carried over, so that time does not drift.
    u64 carried = 0;
    for (std::size_t index = 0; index < runs.size();) {
        u64 samples = runs[index++];
        if (samples == 0) {
            if (runs.size() - index < 4) refuse("a recording in the tape image ends within a pulse");
            samples = readLong(&runs[index]);
            index += 4;
        }
        countPulse();
        carried += samples * CdtTape::hertz;
        block.signal.push_back(static_cast<u32>(std::min<u64>(carried / rate, std::numeric_limits<u32>::max())));
        carried %= rate;
    }
}

std::vector<TzxReader::Symbol> TzxReader::readAlphabet(std::size_t symbols, std::size_t pulses) {
    std::vector<Symbol> alphabet(symbols);
    for (Symbol& symbol : alphabet) {
        symbol.start = static_cast<Symbol::Start>(number(1) & 3);
        for (std::size_t index = 0; index < pulses; ++index) symbol.pulses.push_back(word());
        symbol.pulses.erase(std::ranges::find(symbol.pulses, 0), symbol.pulses.end());
    }
    return alphabet;
}

void TzxReader::play(const std::vector<Symbol>& alphabet, std::size_t symbol, TapeBlock& block) {
    if (symbol >= alphabet.size()) refuse("the tape image uses symbol {} of {}", symbol, alphabet.size());
    const auto& [start, pulses] = alphabet[symbol];
    std::vector<u32>& signal = block.signal;
    bool edge = start != Symbol::NoEdge;
    if (start >= Symbol::Low) {
        const bool firstLevel = (start == Symbol::High) != (signal.size() % 2 == 1);
        if (!block.firstLevel) block.firstLevel = firstLevel;
        edge = block.firstLevel == firstLevel;
    }
    if (pulses.empty()) countPulse();
    for (const u16 pulse : pulses) {
        countPulse();
        if (std::exchange(edge, true)) {
            signal.push_back(pulse);
        } else if (signal.empty()) {
            // The last block has made an edge already, and this undoes it.
            signal = {0, pulse};
        } else {
            signal.back() += std::min<u32>(pulse, ~signal.back());
        }
    }
}

void TzxReader::readGeneralised(TapeBlock& block) {
    struct Stream {
        std::size_t length;
        std::size_t mostPulses;
        std::size_t symbols;
    };
    const auto readStream = [this] { return Stream{number(4), number(1), low8(number(1) - 1) + std::size_t{1}}; };
    const Stream pilot = readStream();
    const Stream data = readStream();
    if (pilot.length > 0) {
        const std::vector<Symbol> alphabet = readAlphabet(pilot.symbols, pilot.mostPulses);
        for (std::size_t run = 0; run < pilot.length; ++run) {
            const std::size_t symbol = number(1);
            for (unsigned count = word(); count > 0; --count) play(alphabet, symbol, block);
        }
    }
    if (data.length == 0) return;
    const std::vector<Symbol> alphabet = readAlphabet(data.symbols, data.mostPulses);
    const std::size_t width = std::bit_width(data.symbols - 1);
    const ByteView bits = take((width * data.length + 7) / 8);
    for (std::size_t index = 0; index < data.length; ++index) {
        std::size_t symbol = 0;
        for (std::size_t place = index * width; place < (index + 1) * width; ++place) {
            symbol = symbol << 1 | (bits[place / 8] >> (7 - place % 8) & 1U);
        }
        play(alphabet, symbol, block);
    }
}

}  // namespace polybasic
