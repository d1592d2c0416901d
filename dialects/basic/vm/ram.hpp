#pragma once

#include <algorithm>

#include "core/base/types.hpp"

namespace polybasic {
class Board;
}

namespace polybasic::basic {

/// BASIC's memory, by processor address. No address or length can lead outside it.
class Ram {
public:
    static constexpr std::size_t size = 0x10000;

    /// The first 64 KiB of the memory named "ram". A machine with less maps only part of it, each byte at its own
    /// address.
    explicit Ram(Board& board);
    explicit Ram(std::span<u8, size> bytes) : bytes_(bytes.data()) {}

    u8& operator[](unsigned address) const { return bytes_[low16(address)]; }
    [[nodiscard]] u16 word(unsigned address) const { return polybasic::word((*this)[address + 1], (*this)[address]); }
    void setWord(unsigned address, unsigned value) const {
        (*this)[address] = low8(value);
        (*this)[address + 1] = high8(value);
    }

    /// Cut short at the end of memory.
    [[nodiscard]] std::span<u8> range(unsigned address, std::size_t count) const {
        return {&(*this)[address], std::min(count, size - low16(address))};
    }
    /// Room for a whole value of `count` bytes; moved down if it would pass the end of memory.
    [[nodiscard]] u8* slot(unsigned address, std::size_t count) const {
        return bytes_ + std::min<std::size_t>(low16(address), size - count);
    }

    /// The source may lie in this memory and overlap.
    void write(unsigned address, ByteView bytes) const;
    void fill(unsigned address, std::size_t count, u8 value) const { std::ranges::fill(range(address, count), value); }

private:
    u8* bytes_;
};

}  // namespace polybasic::basic
