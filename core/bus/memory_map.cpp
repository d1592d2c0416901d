#include "core/bus/memory_map.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace polybasic {

MemoryMap::MemoryMap(Scheduler& scheduler) : Device(scheduler) {
    openBus_.fill(0xFF);
    select();
}

std::size_t MemoryMap::addSelector(const std::string& name) {
    const auto known = std::ranges::find(selectors_, name, &InputPins::name);
    if (known != selectors_.end()) return known - selectors_.begin();
    if (selectors_.size() == maximumSelectors) refuse("there are more than {} memory selectors", maximumSelectors);
    selectors_.emplace_back(*this, name, 8, 0, [this](u32) { select(); });
    return selectors_.size() - 1;
}

void MemoryMap::addWindow(MemoryWindow window) {
    windows_.push_back(std::move(window));
    tables_.clear();
    select();
}

bool MemoryMap::shows(u16 address, ByteView memory) const {
    const u8* page = current_->readPages[address >> PageTable::pageBits];
    return std::greater_equal<>()(page, memory.data()) && std::less<>()(page, memory.data() + memory.size());
}

std::vector<RegisterValue> MemoryMap::registers() const {
    std::vector<RegisterValue> values;
    for (const InputPins& selector : selectors_) values.push_back({selector.name(), selector.value()});
    return values;
}

void MemoryMap::select() {
    u64 key = 0;
    for (const InputPins& selector : selectors_) key = key << 8 | selector.value();
    auto found = tables_.find(key);
    if (found == tables_.end()) {
        // Bounds the memory that a program can claim by trying every combination.
        constexpr std::size_t mostTables = 1024;
        if (tables_.size() == mostTables) tables_.clear();
        found = tables_.emplace(key, buildTable()).first;
    }
    current_ = &found->second;
}

PageTable MemoryMap::buildTable() {
    PageTable table;
    table.readPages.fill(openBus_.data());
    table.writePages.fill(discarded_.data());
    const auto holds = [this](const MemoryWindow::Condition& condition) {
        return selectors_[condition.selector].value() == condition.value;
    };
    for (const MemoryWindow& window : windows_) {
        if (!std::ranges::all_of(window.conditions, holds)) continue;
        for (u32 offset = 0; offset < window.size; offset += PageTable::pageSize) {
            const u32 page = (window.start + offset) >> PageTable::pageBits;
            u8* bytes = &window.bytes[offset % window.bytes.size()];
            if (window.readable) table.readPages[page] = bytes;
            if (window.writable) table.writePages[page] = bytes;
        }
    }
    return table;
}

}  // namespace polybasic
