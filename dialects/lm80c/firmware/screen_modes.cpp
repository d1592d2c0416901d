#include "dialects/lm80c/firmware/screen_modes.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/text/character_set.hpp"

namespace polybasic::lm80c {
namespace {

struct ModeLayout {
    std::array<u8, 8> registers;
    /// As LOCATE sees them; the bitmap's 256 columns are stored as 0.
    u8 columns;
    u8 rows;
    u16 nameTable;
    u16 colourBytes;
    u8 foreground;
    u8 background;
    u8 lastCommaColumn;
};

constexpr std::array<ModeLayout, ScreenModes::Count> layouts{{
    {{0x00, 0xD0, 0x02, 0x00, 0x00, 0x00, 0x00, 0xF5}, 40, 24, 0x0800, 0, 0, 5, 30},
    {{0x00, 0xC0, 0x06, 0x80, 0x00, 0x36, 0x07, 0x05}, 32, 24, 0x1800, 0x20, 1, 15, 20},
    {{0x02, 0xC0, 0x06, 0xFF, 0x03, 0x36, 0x07, 0x05}, 0, 192, 0x1800, 0x1800, 1, 15, 0},
    {{0x00, 0xCB, 0x02, 0x00, 0x00, 0x36, 0x07, 0x0F}, 64, 48, 0x0800, 0, 15, 15, 0},
    {{0x02, 0xC0, 0x0E, 0x9F, 0x00, 0x76, 0x03, 0x05}, 32, 24, 0x3800, 0x800, 1, 15, 20},
}};

const ModeLayout& layoutOf(u8 mode) { return layouts[mode < layouts.size() ? mode : 0]; }

constexpr unsigned fontSize = 0x800;
constexpr unsigned cellCount = 768;

}  // namespace

void ScreenModes::fill(unsigned address, unsigned count, u8 value) {
    video_.fillVram(address, count, value);
    time_ += cost::videoByte * count;
}

void ScreenModes::numberCells(unsigned address) {
    for (unsigned cell = 0; cell < cellCount; ++cell) video_.writeVram(address + cell, low8(cell));
    time_ += cost::videoByte * cellCount;
}

void ScreenModes::select(u8 mode, u8 spriteBits) {
    const ModeLayout& layout = layoutOf(mode);
    fill(0, Tms9918::vramSize, 0);
    for (unsigned index = 0; index < layout.registers.size(); ++index) {
        video_.setRegister(index,
                           index == 1 ? low8((layout.registers[1] & 0xFC) | spriteBits) : layout.registers[index]);
    }
    const u16 videoFields = workspace_.address(Field::Columns);
    workspace_.ram.fill(videoFields, workspace_.address(Field::NoteTimes) - videoFields, 0);
    workspace_[Field::ScreenMode] = mode;
    workspace_[Field::Columns] = layout.columns;
    workspace_[Field::Rows] = layout.rows;
    workspace_.setWord(Field::NameTableWord, layout.nameTable);
    workspace_[Field::Foreground] = layout.foreground;
    workspace_[Field::Background] = layout.background;
    if (showsText()) {
        workspace_[Field::LastCommaColumn] = layout.lastCommaColumn;
        const u16 font = mode == Text40 ? workspace_.version.narrowFont : workspace_.version.wideFont;
        for (unsigned offset = 0; offset < fontSize; ++offset)
            video_.writeVram(offset, memory_.peek(low16(font + offset)));
        time_ += cost::videoByte * fontSize;
        fill(colourTable, layout.colourBytes, colourPair(layout.foreground, layout.background));
    }
    clear();
}

void ScreenModes::leaveGraphics() {
    if (showsText()) return;
    select(Text32);
    workspace_[Field::PrintsOnScreen] = 1;
}

void ScreenModes::clear() {
    const u16 names = workspace_.word(Field::NameTableWord);
    const u8 background = workspace_[Field::Background];
    if (showsText()) return fill(names, workspace_[Field::Columns] * workspace_[Field::Rows], 0);
    numberCells(names);
    if (mode() == Multicolour) return fill(0, fontSize, colourPair(background, background));
    fill(0, bitmapSize, 0);
    fill(colourTable, bitmapSize, colourPair(workspace_[Field::Foreground], background));
}

void ScreenModes::setColours(u8 foreground, u8 background, u8 border) {
    fill(colourTable, layoutOf(mode()).colourBytes, colourPair(foreground, background));
    workspace_[Field::Foreground] = foreground;
    workspace_[Field::Background] = background;
    video_.setRegister(7, mode() == Multicolour ? foreground
                          : mode() == Text40    ? colourPair(foreground, background)
                                                : border);
}

void ScreenModes::enableFrameInterrupt(bool enabled) {
    video_.setRegister(1, low8(layoutOf(mode()).registers[1] | (enabled ? 0x20 : 0)));
}

std::vector<std::string> readScreenText(const Tms9918& video, const Workspace& workspace) {
    constexpr unsigned rowCount = 24;
    const u8 mode = workspace[Field::ScreenMode];
    const unsigned columns = layoutOf(mode).columns;
    std::vector<std::string> rows(rowCount);
    if (mode == ScreenModes::Bitmap || mode == ScreenModes::Multicolour) return rows;
    const unsigned cursor = workspace[Field::CursorY] * columns + workspace[Field::CursorX];
    for (unsigned cell = 0; cell < columns * rowCount; ++cell) {
        const u8 shown = video.vram()[(workspace.word(Field::NameTableWord) + cell) % Tms9918::vramSize];
        const bool hidden = cell == cursor && shown == 0xFF;
        appendUtf8(rows[cell / columns], characterOf(hidden ? workspace[Field::UnderCursor] : shown));
    }
    return rows;
}

}  // namespace polybasic::lm80c
