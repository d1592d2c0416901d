#pragma once

#include <algorithm>
#include <cstring>

#include "core/base/inline.hpp"
#include "core/base/types.hpp"

namespace polybasic {
class Board;
}

namespace polybasic::basic {

/// Like `memmove`, and returns the end of the copy. Most strings are too short to be worth a call.
POLYBASIC_INLINE u8* moveBytes(u8* to, ByteView bytes) {
    const std::size_t size = bytes.size();
    const auto moveBothEnds = [&]<class Piece>(Piece) {
        const auto first = readLittleEndian<Piece>(bytes.data());
        const auto last = readLittleEndian<Piece>(bytes.data() + size - sizeof(Piece));
        writeLittleEndian(to, first);
        writeLittleEndian(to + size - sizeof(Piece), last);
    };
    if (size < 2) {
        if (size == 1) *to = bytes[0];
    } else if (size < 4) {
        moveBothEnds(u16{});
    } else if (size <= 8) {
        moveBothEnds(u32{});
    } else if (size <= 16) {
        moveBothEnds(u64{});
    } else {
        std::memmove(to, bytes.data(), size);
    }
    return to + size;
}

/// BASIC's memory, by processor address. No address or length can lead outside it.
class Ram {
public:
    static constexpr std::size_t size = 0x10000;

    /// The first 64 KiB of the memory named "ram". A machine with less maps only part of it, each byte at its own
    /// address.
    explicit Ram(Board& board);
    explicit Ram(std::span<u8, size> bytes) : bytes_(bytes.data()) {}

    u8& operator[](unsigned address) const { return bytes_[low16(address)]; }
    [[nodiscard]] POLYBASIC_INLINE u16 word(unsigned address) const {
        if (low16(address) == size - 1) [[unlikely]]
            return polybasic::word(bytes_[0], bytes_[size - 1]);
        return readWord(&(*this)[address]);
    }
    POLYBASIC_INLINE void setWord(unsigned address, unsigned value) const {
        if (low16(address) != size - 1) [[likely]]
            return writeWord(&(*this)[address], value);
        bytes_[size - 1] = low8(value);
        bytes_[0] = high8(value);
    }

    /// Cut short at the end of memory.
    [[nodiscard]] POLYBASIC_INLINE std::span<u8> range(unsigned address, std::size_t count) const {
        if (count > size - low16(address)) [[unlikely]]
            return {&(*this)[address], size - low16(address)};
        return {&(*this)[address], count};
    }
    /// Room for a whole value of `count` bytes; moved down if it would pass the end of memory.
    [[nodiscard]] u8* slot(unsigned address, std::size_t count) const {
        return bytes_ + std::min<std::size_t>(low16(address), size - count);
    }

    /// The source may lie in this memory and overlap.
    POLYBASIC_INLINE void write(unsigned address, ByteView bytes) const {
        moveBytes(&(*this)[address], bytes.first(range(address, bytes.size()).size()));
    }
    void fill(unsigned address, std::size_t count, u8 value) const { std::ranges::fill(range(address, count), value); }

private:
    u8* bytes_;
};

}  // namespace polybasic::basic
