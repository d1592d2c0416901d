#include "dialects/locomotive/memory/high_memory.hpp"

namespace polybasic::locomotive {

void HighMemory::switchOn(u16 top) {
    constexpr unsigned firstUserGlyphAtPowerOn = 240;
    top_ = top;
    glyphs_.dropTable();
    buffers_.reset();
    workspace_.clearAll(top);
    setFirstUserGlyph(firstUserGlyphAtPowerOn);
}

void HighMemory::setHimem(u16 address, bool keepsBuffers) {
    const auto swallows = [&](u16 start) { return start > workspace_.himem() && start <= address; };
    const bool hasGlyphs = glyphs_.firstUserCode() != GlyphTable::noUserGlyphs;
    if (address > top_ || (hasGlyphs && swallows(glyphs_.tableAddress()))) fail(Error::MemoryFull);
    if (buffers_ && swallows(*buffers_)) {
        if (keepsBuffers) fail(Error::MemoryFull);
        buffers_.reset();
    }
    workspace_.setHimem(address);
    if (buffers_) himemWithoutBuffers_ = low16(*buffers_ - 1);
}

void HighMemory::setFirstUserGlyph(unsigned code) {
    const auto tableSize = [](unsigned first) { return static_cast<int>(8 * (GlyphTable::noUserGlyphs - first)); };
    if (const int oldSize = tableSize(glyphs_.firstUserCode()); oldSize != 0) {
        if (glyphs_.tableAddress() != workspace_.himem() + 1) fail(Error::ImproperArgument);
        workspace_.setHimem(low16(workspace_.himem() + oldSize));
        glyphs_.moveTable(GlyphTable::noUserGlyphs, 0);
        workspace_.markGlyphBoundary();
    }
    if (tableSize(code) == 0) return;
    // The firmware could not read a table that lay beneath its ROM.
    constexpr int lowerRomEnd = 0x4000;
    if (workspace_.himem() - tableSize(code) < lowerRomEnd) fail(Error::MemoryFull);
    workspace_.setHimem(workspace_.himem() - tableSize(code));
    glyphs_.moveTable(code, low16(workspace_.himem() + 1));
    workspace_.markGlyphBoundary();
}

u16 HighMemory::reserveBuffers() {
    if (!buffers_) {
        himemWithoutBuffers_ = workspace_.himem();
        workspace_.setHimem(workspace_.himem() - 2 * fileBufferSize);
        buffers_ = low16(workspace_.himem() + 1);
    }
    return *buffers_;
}

void HighMemory::releaseBuffers() {
    if (!buffers_ || *buffers_ != workspace_.himem() + 1) return;
    buffers_.reset();
    workspace_.setHimem(himemWithoutBuffers_);
}

void HighMemory::requireRoomForFile(u16 address, std::size_t length) const {
    const u16 start = low16(address - directBuffer);
    if (start <= workspace_.himem() - directBuffer || start + length > 0x10000) fail(Error::MemoryFull);
}

void HighMemory::giveWayToFile(u16 address, std::size_t length) {
    // Only the ends are looked at, and games that load right over the buffers go on using them.
    const auto isInBuffers = [&](std::size_t place) { return buffers_ && place - *buffers_ < 2 * fileBufferSize; };
    if ((isInBuffers(address) || isInBuffers(address + length - 1)) && *buffers_ != workspace_.himem() + 1)
        buffers_.reset();
    if (address > workspace_.himem()) himemWithoutBuffers_ = std::min(himemWithoutBuffers_, low16(address - 1));
}

}  // namespace polybasic::locomotive
