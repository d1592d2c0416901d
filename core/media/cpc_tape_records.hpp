#pragma once

#include <optional>
#include <string>

#include "core/media/amsdos_header.hpp"
#include "core/media/cdt_tape.hpp"

/// How the CPC's firmware lays out a tape. A file is cut into pieces of 2 KiB, each a header record and a data record.
/// A record is a tone, a sync byte, and segments of 256 bytes with a CRC.
namespace polybasic::cpc {

inline constexpr u8 headerSync = 0x2C;
inline constexpr u8 dataSync = 0x16;
inline constexpr std::size_t tapePieceSize = 2048;
inline constexpr std::size_t tapeNameLength = 16;

/// What a header record says.
struct TapePiece {
    std::string name;
    /// With the length of the whole file, and the address of this piece.
    AmsdosHeader file;
    u8 number = 1;
    bool first = true;
    bool last = true;
    u16 length = 0;
    /// No name that is typed matches it: it ends in a blank, has bytes after its end, or has codes that are not on a
    /// key.
    bool hasOddName = false;
};

/// At 1000 baud, or twice that.
TapeBlock recordOf(u8 sync, ByteView contents, bool fast);
/// Nothing unless the block is a record with this sync byte and at least `length` bytes that pass their CRC.
std::optional<Bytes> readRecord(const TapeBlock& block, u8 sync, std::size_t length);
std::optional<TapePiece> readPieceHeader(const TapeBlock& block);

/// The two records of a piece, at 1000 baud or twice that.
std::vector<TapeBlock> pieceRecords(const TapePiece& piece, ByteView data, bool fast);

/// The block that plays these pulses back: a record if they are one, or else their samples.
TapeBlock blockOfPulses(std::span<const u16> pulses);

}  // namespace polybasic::cpc
