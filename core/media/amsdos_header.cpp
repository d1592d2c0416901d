#include "core/media/amsdos_header.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace polybasic {
namespace {

u16 amsdosChecksum(ByteView header) { return low16(std::accumulate(&header[0], &header[AmsdosHeader::Checksum], 0)); }

/// Protection is an exclusive or with two repeating keys, which start again in every record. It is its own inverse.
void scramble(std::span<u8> bytes) {
    static constexpr std::array<u8, 13> longKey{0xE2, 0x9D, 0xDB, 0x1A, 0x42, 0x29, 0x39,
                                                0xC6, 0xB3, 0xC6, 0x90, 0x45, 0x8A};
    static constexpr std::array<u8, 11> shortKey{0x49, 0xB1, 0x36, 0xF0, 0x2E, 0x1E, 0x06, 0x2A, 0x28, 0x19, 0xEA};
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const std::size_t place = index % AmsdosHeader::size;
        bytes[index] ^= low8(longKey[place % longKey.size()] ^ shortKey[place % shortKey.size()]);
    }
}

}  // namespace

std::optional<AmsdosHeader> AmsdosHeader::of(ByteView file) {
    if (file.size() < size) return std::nullopt;
    const u16 checksum = amsdosChecksum(file);
    if (checksum == 0 || checksum != readWord(&file[Checksum])) return std::nullopt;
    // AMSDOS reads as much as the second of the two lengths says.
    return AmsdosHeader{file[Type], readWord(&file[Load]), readWord(&file[FileLength]), readWord(&file[Entry])};
}

Bytes AmsdosHeader::wrap(std::string_view name, u8 user, ByteView contents) const {
    Bytes file(size + contents.size());
    file[0] = user;
    std::ranges::copy(name.substr(0, 11), &file[1]);
    file[Type] = type;
    writeWord(&file[Load], load);
    writeWord(&file[Length], contents.size());
    writeWord(&file[Entry], entry);
    writeWord(&file[FileLength], contents.size());
    writeWord(&file[Checksum], amsdosChecksum(file));
    std::ranges::copy(contents, file.begin() + size);
    if (isProtected()) scramble(std::span(file).subspan(size));
    return file;
}

Bytes AmsdosHeader::unwrap(ByteView file) const {
    const ByteView stored = file.subspan(size, std::min<std::size_t>(length, file.size() - size));
    Bytes contents(stored.begin(), stored.end());
    if (isProtected()) scramble(contents);
    return contents;
}

const char* AmsdosHeader::kind() const {
    if (isBasic()) return isProtected() ? "protected" : "BASIC";
    return isText() ? "ASCII" : "binary";
}

}  // namespace polybasic
