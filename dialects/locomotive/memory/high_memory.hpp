#pragma once

#include "dialects/locomotive/files/file_state.hpp"
#include "dialects/locomotive/firmware/glyph_table.hpp"
#include "dialects/locomotive/memory/workspace.hpp"

namespace polybasic::locomotive {

/// What lies above HIMEM and moves it: the user's glyphs and the buffers of open files.
class HighMemory {
public:
    HighMemory(Workspace& workspace, GlyphTable& glyphs) : workspace_(workspace), glyphs_(glyphs) {}

    /// `top` is the last byte that the firmware leaves to BASIC.
    void switchOn(u16 top);
    /// MEMORY. If it reaches into the buffers, it fails or they are given up.
    void setHimem(u16 address, bool keepsBuffers);
    /// SYMBOL AFTER.
    void setFirstUserGlyph(unsigned code);

    /// Returns the address of the two buffers, for reading and for writing.
    u16 reserveBuffers();
    /// They stay reserved while something else lies below them.
    void releaseBuffers();
    /// Fails unless these bytes lie outside BASIC's memory.
    void requireRoomForFile(u16 address, std::size_t length) const;
    /// BASIC 1.1 gives up buffers in which a file begins or ends, and keeps HIMEM below the file.
    void giveWayToFile(u16 address, std::size_t length);

    void serialize(Archive& archive) { archive(top_, buffers_, himemWithoutBuffers_); }

private:
    Workspace& workspace_;
    GlyphTable& glyphs_;
    u16 top_ = 0;
    std::optional<u16> buffers_;
    u16 himemWithoutBuffers_ = 0;
};

}  // namespace polybasic::locomotive
