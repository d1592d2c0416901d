#include "machines/firmware/sha1.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>

namespace polybasic {
namespace {

using Digest = std::array<u32, 5>;

void absorbBlock(Digest& digest, const u8* block) {
    std::array<u32, 80> schedule{};
    for (unsigned index = 0; index < 64; ++index) schedule[index / 4] = schedule[index / 4] << 8 | block[index];
    for (unsigned index = 16; index < 80; ++index) {
        schedule[index] =
            std::rotl(schedule[index - 3] ^ schedule[index - 8] ^ schedule[index - 14] ^ schedule[index - 16], 1);
    }
    constexpr std::array<u32, 4> constants{0x5A827999, 0x6ED9EBA1, 0x8F1BBCDC, 0xCA62C1D6};
    Digest state = digest;
    for (unsigned round = 0; round < 80; ++round) {
        const auto [a, b, c, d, e] = state;
        const unsigned stage = round / 20;
        const u32 mixed = stage == 0 ? (b & c) | (~b & d) : stage == 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
        state = {std::rotl(a, 5) + mixed + e + constants[stage] + schedule[round], a, std::rotl(b, 30), c, d};
    }
    for (unsigned index = 0; index < digest.size(); ++index) digest[index] += state[index];
}

}  // namespace

std::string sha1(ByteView message) {
    Bytes padded(message.begin(), message.end());
    padded.push_back(0x80);
    while (padded.size() % 64 != 56) padded.push_back(0);
    for (int shift = 56; shift >= 0; shift -= 8) padded.push_back(low8(u64{message.size()} * 8 >> shift));

    Digest digest{0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0};
    for (std::size_t offset = 0; offset < padded.size(); offset += 64) absorbBlock(digest, &padded[offset]);
    std::string text;
    for (const u32 part : digest) text += fmt::format("{:08x}", part);
    return text;
}

}  // namespace polybasic
