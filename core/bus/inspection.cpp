#include "core/bus/inspection.hpp"

namespace polybasic {

MemorySpace memorySpaceOver(std::string name, std::span<u8> bytes) {
    return {.name = std::move(name),
            .size = static_cast<u32>(bytes.size()),
            .read = [bytes](u32 address) { return bytes[address]; },
            .write = [bytes](u32 address, u8 value) { bytes[address] = value; }};
}

}  // namespace polybasic
