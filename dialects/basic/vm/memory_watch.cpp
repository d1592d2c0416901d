#include "dialects/basic/vm/memory_watch.hpp"

#include <bit>

namespace polybasic::basic {

u64 MemoryWatch::Word::watchedBitsIn(Ram ram) const {
    static_assert(std::endian::native == std::endian::little);
    u64 all = 0;
    std::memcpy(&all, &ram[address], sizeof all);
    return all & mask;
}

void MemoryWatch::watch(Ram ram, std::vector<Stretch> stretches) {
    std::ranges::sort(stretches, {}, &Stretch::address);
    words_.clear();
    unsigned next = 0;
    for (const Stretch& stretch : stretches) {
        const unsigned end = std::min<unsigned>(stretch.address + stretch.size, Ram::size);
        for (next = std::max(next, stretch.address); next < end; ++next) {
            if (words_.empty() || words_.back().address != (next & ~7U)) words_.push_back({low16(next & ~7U)});
            words_.back().mask |= u64{0xFF} << 8 * (next & 7);
        }
    }
    for (Word& watched : words_) watched.bits = watched.watchedBitsIn(ram);
}

bool MemoryWatch::changed(Ram ram) const {
    u64 differences = 0;
    for (const Word& watched : words_) differences |= watched.watchedBitsIn(ram) ^ watched.bits;
    return words_.empty() || differences != 0;
}

bool MemoryWatch::changedAt(Ram ram, u16 address) const {
    const auto watched = std::ranges::lower_bound(words_, low16(address & ~7U), {}, &Word::address);
    return words_.empty() || (watched != words_.end() && watched->watchedBitsIn(ram) != watched->bits);
}

}  // namespace polybasic::basic
