#include "machines/profile/assembly.hpp"

#include "core/cpu/processor.hpp"
#include "core/io/byte_stream.hpp"
#include "core/media/drive.hpp"
#include "machines/catalogue.hpp"
#include "machines/limits.hpp"
#include "machines/profile/wiring.hpp"

namespace polybasic {
namespace {

struct Directions {
    bool reads;
    bool writes;
};

Directions directionsOf(const Setting& access) {
    const std::size_t chosen = access.choice({"read-write", "read", "write"});
    return {chosen != 2, chosen != 1};
}

u32 wholePages(const Setting& setting, i64 lowest, i64 highest) {
    const i64 value = setting.integer(lowest, highest);
    if (value % PageTable::pageSize != 0) setting.reject("expected a multiple of 0x400");
    return static_cast<u32>(value);
}

void addMemories(Board& board, const Setting& memories) {
    std::size_t total = 0;
    for (const Setting& memory : memories.members()) {
        memory.allowOnly({"size", "rom"});
        const u32 size = wholePages(memory["size"], PageTable::pageSize, limits::profileMemoryBytes);
        total += size;
        if (total > limits::profileMemoryBytes) {
            memory.reject(fmt::format("all memories together may have at most {} bytes", limits::profileMemoryBytes));
        }
        board.addMemory(memory.key(), size, memory["rom"].flag());
    }
}

void addDevices(Board& board, const Setting& devices) {
    for (const Setting& device : devices.members()) {
        if (board.parts().size() > limits::profileDevices) {
            devices.reject(fmt::format("a machine has at most {} devices", limits::profileDevices));
        }
        if (board.find<Device>(device.key()) != nullptr) device.reject("this name is empty or reserved");
        const DeviceType& type = catalogue().deviceType(device["type"]);
        std::vector<std::string_view> keys = type.keys;
        keys.emplace_back("type");
        device.allowOnly(keys);
        device.blame([&] { board.add(device.key(), type.make(board, device)); });
    }
    if (board.find<Processor>("cpu") == nullptr) devices["cpu"].reject("a machine needs a processor of this name");
}

void addMemoryWindow(Board& board, const Setting& entry) {
    entry.allowOnly({"at", "size", "memory", "offset", "access", "when"});
    Board::Memory& memory = memoryNamedBy(board, entry["memory"]);
    const auto memorySize = static_cast<i64>(memory.bytes.size());
    const u32 start = wholePages(entry["at"], 0, 0xFFFF);
    const u32 offset = entry["offset"].present() ? wholePages(entry["offset"], 0, memorySize - 1) : 0;
    const Directions directions = directionsOf(entry["access"]);
    MemoryWindow window{.start = start,
                        .size = wholePages(entry["size"], PageTable::pageSize, 0x10000 - start),
                        .bytes = std::span(memory.bytes).subspan(offset),
                        .readable = directions.reads,
                        .writable = directions.writes && !memory.isRom};
    for (const Setting& condition : entry["when"].members()) {
        condition.blame([&] {
            window.conditions.push_back(
                {board.memoryMap().addSelector(condition.key()), low8(condition.integer(0, 0xFF))});
        });
    }
    board.memoryMap().addWindow(std::move(window));
}

void addPortRule(Board& board, const Setting& entry) {
    entry.allowOnly({"device", "mask", "match", "register_lines", "first_register", "access"});
    const Directions directions = directionsOf(entry["access"]);
    const PortRule rule{.device = &deviceNamedBy<Device>(board, entry["device"], "a device"),
                        .mask = entry["mask"].address(),
                        .match = entry["match"].address(),
                        .registerLines = low16(entry["register_lines"].integerOr(0, 0, 0xFFFF)),
                        .firstRegister = low8(entry["first_register"].integerOr(0, 0, 0xFF)),
                        .reads = directions.reads,
                        .writes = directions.writes};
    if ((rule.match & ~rule.mask) != 0) entry["match"].reject("has bits outside the mask, so no port would match");
    entry.blame([&] { board.ports().add(rule); });
}

std::vector<Setting> boundedElements(const Setting& list) {
    std::vector<Setting> entries = list.elements();
    if (entries.size() > limits::profileListEntries)
        list.reject(fmt::format("has more than {} entries", limits::profileListEntries));
    return entries;
}

void checkAttachments(Board& board, const Setting& root) {
    for (const Setting& slot : root["media"].members()) {
        if (board.find<FolderDrive>(slot["device"].text()) == nullptr)
            deviceNamedBy<Drive>(board, slot["device"], "a drive");
    }
    for (const Setting& stream : root["streams"].members())
        deviceNamedBy<ByteStream>(board, stream, "a serial port or printer");
    if (root["cartridge"].present()) memoryNamedBy(board, root["cartridge"]);
}

}  // namespace

Board::Memory& memoryNamedBy(Board& board, const Setting& name) {
    for (Board::Memory& memory : board.memories()) {
        if (memory.name == name.text()) return memory;
    }
    name.reject(fmt::format("'{}' is not among the memories", name.text()));
}

std::unique_ptr<Board> assemble(const Profile& profile) {
    const Setting& root = profile.settings;
    auto board = std::make_unique<Board>(profile.hertz);
    addMemories(*board, root["memories"]);
    addDevices(*board, root["devices"]);
    for (const Setting& entry : boundedElements(root["memory_map"])) addMemoryWindow(*board, entry);
    for (const Setting& entry : root["ports"].elements()) addPortRule(*board, entry);
    for (const Setting& wire : boundedElements(root["wires"])) connectWire(*board, wire);
    for (const Setting& name : boundedElements(root["interrupts"])) {
        board->interrupts().append(deviceNamedBy<InterruptSource>(*board, name, "a device that can interrupt"));
    }
    checkAttachments(*board, root);
    return board;
}

}  // namespace polybasic
