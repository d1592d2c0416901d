#include "core/bus/board.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {

Board::Board(i64 hertz) : scheduler_(hertz), memoryMap_(&add("memory", std::make_unique<MemoryMap>(scheduler_))) {}

Board::Memory& Board::addMemory(std::string name, std::size_t size, bool isRom) {
    return memories_.emplace_back(Memory{std::move(name), Bytes(size, isRom ? 0xFF : 0x00), isRom});
}

std::span<u8> Board::memory(std::string_view name) {
    const auto found = std::ranges::find(memories_, name, &Memory::name);
    if (found == memories_.end()) refuseMissing("a memory", name);
    return found->bytes;
}

void Board::reset() {
    for (const Part& part : parts_) {
        part.device->wakeAt(never);
        part.device->reset();
    }
    interrupts_.update();
}

void Board::clearRam() {
    for (Memory& memory : memories_) {
        if (!memory.isRom) std::ranges::fill(memory.bytes, 0);
    }
}

void Board::serialize(Archive& archive) {
    archive.section("clock", [&] {
        archive(scheduler_.now);
        archive.require(scheduler_.now >= 0 && scheduler_.now < never / 4096);
    });
    for (Memory& memory : memories_) {
        if (!memory.isRom) archive.section(memory.name, [&] { archive.block(memory.bytes); });
    }
    for (const Part& part : parts_) archive.section(part.name, [&] { part.device->serializeWhole(archive); });
    if (!archive.loading()) return;
    for (const Part& part : parts_) part.device->afterLoad();
    interrupts_.update();
}

void Board::refuseMissing(std::string_view description, std::string_view name) {
    if (name.empty()) refuse("the board needs {}", description);
    refuse("the board needs {} named '{}'", description, name);
}

}  // namespace polybasic
