#include "machines/live/cartridges.hpp"

namespace polybasic {

std::optional<Profile> machineForCartridge(const Image& file) {
    // The Sord's header is a byte for the cartridge's kind, and then the address at which it starts.
    constexpr std::size_t headerSize = 3;
    constexpr u8 lastKind = 2;
    const Bytes header = file.slice(0, headerSize);
    if (header.size() < headerSize || header[0] > lastKind) return std::nullopt;
    for (Profile& profile : Profile::shipped()) {
        const Setting memory = profile.settings["cartridge"];
        if (!memory.present() || !profile.leadsFamily) continue;
        for (const Setting& window : profile.settings["memory_map"].elements()) {
            if (window["memory"].textOr("") != memory.text()) continue;
            const auto size = static_cast<u64>(window["size"].integer(0, 0x10000));
            if (file.size() <= size && low16(word(header[2], header[1]) - window["at"].address()) < size)
                return std::move(profile);
        }
    }
    return std::nullopt;
}

}  // namespace polybasic
