#pragma once

#include "core/bus/memory_map.hpp"
#include "core/video/tms9918.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

/// Sets the video chip and its memory up for SCREEN, CLS and COLOR.
class ScreenModes {
public:
    enum Mode : u8 { Text40, Text32, Bitmap, Multicolour, Text32Coloured, Count };
    static constexpr unsigned colourTable = 0x2000;
    static constexpr unsigned bitmapSize = 0x1800;

    ScreenModes(Tms9918& video, const MemoryMap& memory, const Workspace& workspace, Cycles& time)
        : video_(video), memory_(memory), workspace_(workspace), time_(time) {}

    [[nodiscard]] u8 mode() const { return workspace_[Field::ScreenMode]; }
    [[nodiscard]] bool showsText() const { return mode() != Bitmap && mode() != Multicolour; }

    /// Leaves the cursor off, and printing too. `spriteBits` are the size and the magnification.
    void select(u8 mode, u8 spriteBits = 0);
    /// Back to text, if it is not text already, so that a message can be read.
    void leaveGraphics();
    void clear();
    /// In mode 3 only the first colour counts, and in mode 0 only the first two.
    void setColours(u8 foreground, u8 background, u8 border);
    void enableFrameInterrupt(bool enabled);

private:
    void fill(unsigned address, unsigned count, u8 value);
    void numberCells(unsigned address);

    Tms9918& video_;
    const MemoryMap& memory_;
    const Workspace& workspace_;
    Cycles& time_;
};

constexpr u8 colourPair(unsigned foreground, unsigned background) { return low8(foreground << 4 | background); }

/// The text on the display, with what the cursor hides put back. Blank in the graphics modes.
std::vector<std::string> readScreenText(const Tms9918& video, const Workspace& workspace);

}  // namespace polybasic::lm80c
