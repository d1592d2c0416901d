#pragma once

#include <deque>
#include <memory>
#include <string>

#include "core/bus/interrupts.hpp"
#include "core/bus/memory_map.hpp"
#include "core/bus/port_map.hpp"

namespace polybasic {

/// The hardware of one computer: its clock, memories, buses and named devices. It has no leader of its own.
class Board {
public:
    struct Memory {
        std::string name;
        Bytes bytes;
        bool isRom = false;
    };
    struct Part {
        std::string name;
        std::unique_ptr<Device> device;
    };

    explicit Board(i64 hertz);

    Scheduler& scheduler() { return scheduler_; }
    [[nodiscard]] const Scheduler& scheduler() const { return scheduler_; }
    PortMap& ports() { return ports_; }
    InterruptChain& interrupts() { return interrupts_; }
    /// The device named "memory".
    [[nodiscard]] MemoryMap& memoryMap() const { return *memoryMap_; }

    /// RAM starts as zeros, ROM as FF.
    Memory& addMemory(std::string name, std::size_t size, bool isRom);
    /// Throws an InputError if there is no such memory.
    std::span<u8> memory(std::string_view name);
    std::deque<Memory>& memories() { return memories_; }

    template <class Kind>
    Kind& add(std::string name, std::unique_ptr<Kind> device) {
        Kind& added = *device;
        parts_.push_back({std::move(name), std::move(device)});
        return added;
    }
    [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

    /// The device of this type or role with this name, or with no name given the first such device. Null if none.
    template <class Kind>
    [[nodiscard]] Kind* find(std::string_view name = {}) const {
        for (const Part& part : parts_) {
            auto* found = dynamic_cast<Kind*>(part.device.get());
            if (found != nullptr && (name.empty() || name == part.name)) return found;
        }
        return nullptr;
    }
    /// As `find`, but throws an InputError saying that the board needs `description`.
    template <class Kind>
    [[nodiscard]] Kind& need(std::string_view description, std::string_view name = {}) const {
        Kind* found = find<Kind>(name);
        if (found == nullptr) refuseMissing(description, name);
        return *found;
    }

    /// Resets every device. Memories keep their contents, as under a reset button.
    void reset();
    void clearRam();
    void serialize(Archive& archive);

private:
    [[noreturn]] static void refuseMissing(std::string_view description, std::string_view name);

    Scheduler scheduler_;
    PortMap ports_;
    InterruptChain interrupts_{scheduler_};
    std::deque<Memory> memories_;
    std::vector<Part> parts_;
    MemoryMap* memoryMap_;
};

}  // namespace polybasic
