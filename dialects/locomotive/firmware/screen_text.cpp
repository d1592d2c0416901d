#include "dialects/locomotive/firmware/screen_text.hpp"

#include <bit>
#include <map>

#include "core/base/text.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "core/video/cpc_pixels.hpp"
#include "dialects/locomotive/text/character_set.hpp"

namespace polybasic::locomotive {
namespace {

constexpr char32_t unknownCell = U'░';

/// Codes by their 64 pixels.
using GlyphIndex = std::map<u64, u8>;

void addToIndex(GlyphIndex& index, ByteView glyphs, unsigned firstCode) {
    for (std::size_t start = 0; start + 8 <= glyphs.size(); start += 8) {
        u64 pixels = 0;
        for (const u8 row : glyphs.subspan(start, 8)) pixels = pixels << 8 | row;
        const u8 code = low8(firstCode + start / 8);
        const auto [known, added] = index.emplace(pixels, code);
        if (!added && isPrintable(code) && !isPrintable(known->second)) known->second = code;
    }
}

char32_t characterInCell(const std::array<u64, 16>& pixelsByPen, const GlyphIndex& index) {
    std::vector<u64> shapes;
    for (const u64 pixels : pixelsByPen) {
        if (pixels != 0) shapes.push_back(pixels);
    }
    if (shapes.size() == 1) return U' ';
    if (shapes.size() > 2) return unknownCell;
    // The lower pen is taken for the paper, unless only the other way round gives ordinary text.
    const auto upright = index.find(shapes[1]);
    const auto inverse = index.find(shapes[0]);
    const bool inverted = upright == index.end() ||
                          (inverse != index.end() && isPrintable(inverse->second) && !isPrintable(upright->second));
    const auto chosen = inverted ? inverse : upright;
    return chosen == index.end() ? unknownCell : characterOf(chosen->second);
}

}  // namespace

std::vector<std::string> readScreenText(const CpcGateArray& video, ByteView font, BankedRam ram, Version version) {
    GlyphIndex index;
    addToIndex(index, font, 0);
    if (const u16 table = systemVariablesOf(version).userGlyphs; ram[table + 1] != 0) {
        addToIndex(index, ram.read(ram.wordAt(table + 2), 8 * (256 - ram[table])), ram[table]);
    }
    const unsigned mode = video.mode();
    const unsigned perByte = cpc::pixelsPerByte(mode);
    const unsigned start = video.crtc().counters().startAddress();

    std::vector<std::string> rows(cpc::screenLines / 8);
    for (unsigned row = 0; row < rows.size(); ++row) {
        for (unsigned left = 0; left < cpc::bytesPerLine * perByte; left += 8) {
            std::array<u64, 16> pixelsByPen{};
            for (unsigned pixel = 0; pixel < 64; ++pixel) {
                const unsigned x = left + pixel % 8;
                const unsigned offset = row * cpc::bytesPerLine + x / perByte;
                const unsigned crtcAddress = (start & 0x3000) | ((start + offset / 2) & 0x3FF);
                const u8 byte = video.videoRam()[cpc::videoAddress(crtcAddress, pixel / 8) + offset % 2];
                pixelsByPen[cpc::penOfPixel(mode, byte, x % perByte)] |= u64{1} << (63 - pixel);
            }
            appendUtf8(rows[row], characterInCell(pixelsByPen, index));
        }
    }
    return rows;
}

}  // namespace polybasic::locomotive
