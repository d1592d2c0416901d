#pragma once

#include "core/bus/memory_map.hpp"

namespace polybasic::locomotive {

/// The 64 KiB that PEEK sees: the banks that are switched in, whatever ROM covers them.
class BankedRam {
public:
    explicit BankedRam(const MemoryMap& map) : map_(&map) {}

    [[nodiscard]] u8& operator[](unsigned address) const {
        return map_->pages().writePages[low16(address) >> PageTable::pageBits][address & (PageTable::pageSize - 1)];
    }
    [[nodiscard]] u16 wordAt(unsigned address) const { return word((*this)[address + 1], (*this)[address]); }
    void setWord(unsigned address, unsigned value) const {
        (*this)[address] = low8(value);
        (*this)[address + 1] = high8(value);
    }
    [[nodiscard]] Bytes read(unsigned address, std::size_t count) const {
        Bytes bytes(count);
        for (u8& byte : bytes) byte = (*this)[address++];
        return bytes;
    }
    void write(unsigned address, ByteView bytes) const {
        for (const u8 byte : bytes) (*this)[address++] = byte;
    }

private:
    const MemoryMap* map_;
};

}  // namespace polybasic::locomotive
