#pragma once

#include <array>

#include "core/media/sord_tape.hpp"
#include "core/media/wav_reader.hpp"

namespace polybasic {

/// A block as sound. Each bit is one square cycle, high half first; times are in periods of the M5's clock.
class SordSignal {
public:
    static constexpr i64 hertz = 3'579'545;

    explicit SordSignal(const SordBlock& block);

    [[nodiscard]] std::size_t halfCount() const;
    /// Even halves are high.
    [[nodiscard]] i64 halfLength(std::size_t half) const;
    [[nodiscard]] i64 length() const;

private:
    const SordBlock& block_;
    std::size_t leaderBits_;
};

/// Finds blocks in a train of edges, at any speed and either way up. A block with a wrong sum is dropped.
class SordDecoder {
public:
    /// The signal changed at this time, in any unit fine enough to tell the bits apart.
    std::optional<SordBlock> edge(i64 time, bool rising);
    void serialize(Archive& archive);

private:
    /// Takes the cycles between the edges of one direction.
    struct Reader {
        std::optional<SordBlock> cycle(i64 length);
        std::optional<SordBlock> bit(bool one);
        void serialize(Archive& archive);

        i64 lastEdge = 0;
        /// The sum of the leader's cycles, and their number.
        i64 leaderLength = 0;
        u16 leaderCycles = 0;
        bool inBlock = false;
        u8 bitIndex = 0;
        u8 byte = 0;
        Bytes bytes;
    };

    std::array<Reader, 2> readers_;
};

SordTape decodeSordTape(const Recording& recording);
void appendSordBlock(Recording& recording, const SordBlock& block);

}  // namespace polybasic
