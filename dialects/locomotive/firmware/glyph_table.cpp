#include "dialects/locomotive/firmware/glyph_table.hpp"

#include <algorithm>

namespace polybasic::locomotive {

GlyphTable::GlyphTable(Hardware& hardware, Version version)
    : hardware_(hardware), ram_(hardware.banked), variables_(systemVariablesOf(version).userGlyphs) {
    drawGlyphs(font_, "engine/ascii.glyphs");
    drawGlyphs(font_, "locomotive/firmware/symbols.glyphs");
}

std::optional<u16> GlyphTable::addressOf(u8 code) const {
    if (code < firstUserCode()) return std::nullopt;
    return low16(tableAddress() + 8 * (code - firstUserCode()));
}

Glyph GlyphTable::glyph(u8 code) const {
    Glyph rows{};
    const std::optional<u16> address = addressOf(code);
    for (unsigned row = 0; row < rows.size(); ++row) rows[row] = address ? ram_[*address + row] : font_[8 * code + row];
    return rows;
}

bool GlyphTable::define(u8 code, const Glyph& rows) {
    const std::optional<u16> address = addressOf(code);
    if (address) ram_.write(*address, rows);
    return address.has_value();
}

void GlyphTable::moveTable(unsigned firstCode, u16 address) {
    for (unsigned code = firstCode; code < noUserGlyphs; ++code)
        ram_.write(address + 8 * (code - firstCode), glyph(low8(code)));
    constexpr int glyphTime = 128;
    hardware_.spend(i64{noUserGlyphs - firstCode} * glyphTime);
    ram_[variables_] = low8(firstCode);
    ram_[variables_ + 1] = firstCode < noUserGlyphs ? 0xFF : 0;
    ram_.setWord(variables_ + 2, address);
}

}  // namespace polybasic::locomotive
