#include "machines/debug/access_watcher.hpp"

#include <algorithm>
#include <utility>

namespace polybasic {

std::string_view nameOf(AccessSpace space) {
    return space == AccessSpace::Memory ? "memory" : space == AccessSpace::Port ? "port" : "VRAM";
}

void AccessWatcher::watch(const std::vector<Watchpoint>& watchpoints) {
    if (watchpoints == watchpoints_) return;
    watchpoints_ = watchpoints;
    AccessObserver* observer = watchpoints_.empty() ? nullptr : this;
    machine_.board().ports().observeAccesses(observer);
    for (const Board::Part& part : machine_.board().parts()) part.device->observeAccesses(observer);

    copies_.clear();
    for (const Watchpoint& point : watchpoints_) {
        if (!point.onWrite || point.space == AccessSpace::Port) continue;
        for (const MemorySpace& space : machine_.memorySpaces()) {
            if (space.name != (point.space == AccessSpace::Video ? "vram" : "ram")) continue;
            const u32 first = std::max(point.first, space.base);
            const u32 last = std::min(point.last, space.base + space.size - 1);
            if (first <= last) copies_.push_back({point.space, space, first - space.base, Bytes(last - first + 1)});
        }
    }
    rebase();
}

void AccessWatcher::rebase() {
    for (Copy& copy : copies_) {
        for (u32 index = 0; index < copy.bytes.size(); ++index)
            copy.bytes[index] = copy.space.read(copy.offset + index);
    }
}

void AccessWatcher::compare() {
    for (Copy& copy : copies_) compare(copy);
}

void AccessWatcher::compare(Copy& copy) {
    for (u32 index = 0; index < copy.bytes.size(); ++index) {
        const u8 value = copy.space.read(copy.offset + index);
        if (value == copy.bytes[index]) continue;
        return alarm_(fmt::format("The byte at {} {:04X} changed from {:02X} to {:02X}", nameOf(copy.kind),
                                  copy.space.base + copy.offset + index, std::exchange(copy.bytes[index], value),
                                  value));
    }
}

void AccessWatcher::accessed(AccessSpace space, u32 address, u8 value, bool written) {
    for (const Watchpoint& point : watchpoints_) {
        const u32 matched = space == AccessSpace::Port && point.last <= 0xFF ? low8(address) : address;
        if (point.space != space || matched < point.first || matched > point.last) continue;
        if (!(written ? point.onWrite : point.onRead)) continue;
        return alarm_(fmt::format("{:02X} was {} {} {:04X}", value, written ? "written to" : "read from", nameOf(space),
                                  matched));
    }
    // Comparing more than this after every write would slow the machine too much; the rest waits for a statement.
    constexpr std::size_t mostBytesPerWrite = 128;
    if (space != AccessSpace::Memory || !written) return;
    for (Copy& copy : copies_) {
        if (copy.kind == AccessSpace::Video && copy.bytes.size() <= mostBytesPerWrite) compare(copy);
    }
}

}  // namespace polybasic
