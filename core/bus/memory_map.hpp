#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>

#include "core/bus/device.hpp"

namespace polybasic {

/// Where each 1 KiB page of a 16-bit address space is read and written.
struct PageTable {
    static constexpr unsigned pageBits = 10;
    static constexpr unsigned pageSize = 1U << pageBits;
    static constexpr unsigned pageCount = 0x10000 >> pageBits;

    [[nodiscard]] u8 read(u16 address) const { return readPages[address >> pageBits][address & (pageSize - 1)]; }
    void write(u16 address, u8 value) const { writePages[address >> pageBits][address & (pageSize - 1)] = value; }

    std::array<const u8*, pageCount> readPages{};
    std::array<u8*, pageCount> writePages{};
};

/// A stretch of one memory that appears in the address space while its conditions hold.
struct MemoryWindow {
    struct Condition {
        std::size_t selector;
        u32 value;
    };

    u32 start = 0;
    u32 size = 0;
    /// Repeats if it is shorter than the window.
    std::span<u8> bytes;
    bool readable = true;
    bool writable = true;
    std::vector<Condition> conditions;
};

/// The 64 KiB that an 8-bit processor sees. Later windows cover earlier ones; open addresses read FF.
/// Banking is wired to its selector pins. Each combination's page table is built once, so a switch only swaps a
/// pointer.
class MemoryMap final : public Device {
public:
    static constexpr std::size_t maximumSelectors = 8;

    explicit MemoryMap(Scheduler& scheduler);

    /// Adds 8 input lines under this name, and returns the number that conditions know them by.
    std::size_t addSelector(const std::string& name);
    void addWindow(MemoryWindow window);

    [[nodiscard]] const PageTable& pages() const { return *current_; }
    [[nodiscard]] u8 peek(u16 address) const { return current_->read(address); }
    void poke(u16 address, u8 value) { current_->write(address, value); }
    [[nodiscard]] u16 peekWord(u16 address) const { return word(peek(low16(address + 1)), peek(address)); }
    void pokeWord(u16 address, u16 value) {
        poke(address, low8(value));
        poke(low16(address + 1), high8(value));
    }
    /// Whether a read of the address now comes from within these bytes.
    [[nodiscard]] bool shows(u16 address, ByteView memory) const;

    void reset() override { select(); }
    void serialize(Archive& /*archive*/) override {}
    void afterLoad() override { select(); }
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    void select();
    PageTable buildTable();

    std::deque<InputPins> selectors_;
    std::vector<MemoryWindow> windows_;
    std::map<u64, PageTable> tables_;
    const PageTable* current_ = nullptr;
    std::array<u8, PageTable::pageSize> openBus_{};
    std::array<u8, PageTable::pageSize> discarded_{};
};

}  // namespace polybasic
