#pragma once

#include "dialects/engine/glyphs.hpp"
#include "dialects/locomotive/firmware/screen.hpp"

namespace polybasic::locomotive {

/// Our own glyphs, and from some code on the user's, which are in RAM.
class GlyphTable {
public:
    static constexpr unsigned noUserGlyphs = 256;

    GlyphTable(Hardware& hardware, Version version);

    [[nodiscard]] ByteView font() const { return font_; }
    [[nodiscard]] Glyph glyph(u8 code) const;
    /// Nothing unless it is one of the user's.
    [[nodiscard]] std::optional<u16> addressOf(u8 code) const;
    /// Returns false unless it is one of the user's.
    bool define(u8 code, const Glyph& rows);

    [[nodiscard]] unsigned firstUserCode() const { return ram_[variables_ + 1] != 0 ? ram_[variables_] : noUserGlyphs; }
    [[nodiscard]] u16 tableAddress() const { return ram_.wordAt(variables_ + 2); }
    /// The new table starts with the glyphs as they are now.
    void moveTable(unsigned firstCode, u16 address);
    void dropTable() { ram_[variables_ + 1] = 0; }

private:
    Hardware& hardware_;
    Font font_{};
    BankedRam ram_;
    u16 variables_;
};

}  // namespace polybasic::locomotive
