#pragma once

#include "dialects/lm80c/firmware/key_queue.hpp"
#include "dialects/lm80c/firmware/screen_modes.hpp"

namespace polybasic::lm80c {

/// The text screen and its cursor. An empty cell holds code 0, and a line is a run of other codes, over row ends.
class ScreenEditor {
public:
    ScreenEditor(Tms9918& video, ScreenModes& modes, KeyQueue& queue, const Workspace& workspace, Cycles& time)
        : video_(video), modes_(modes), queue_(queue), workspace_(workspace), time_(time) {}

    /// Draws a character, or obeys a control code.
    void show(u8 code);
    /// A key was pressed. While the cursor is on it edits the screen, and Return sends the line under the cursor
    /// to the queue; otherwise the key itself goes there.
    void type(u8 code);

    void moveCursor(u8 x, u8 y);
    /// It stays off in the graphics modes.
    void setCursor(bool on) { workspace_[Field::CursorOn] = on && modes_.showsText() ? 1 : 0; }
    [[nodiscard]] bool cursorOn() const { return workspace_[Field::CursorOn] != 0; }
    /// For each timer tick.
    void blink();
    void scrollUp();
    /// From the start of the name table.
    [[nodiscard]] unsigned cursorCell() const;

private:
    static constexpr u8 cursorCode = 0xFF;

    [[nodiscard]] unsigned columns() const { return std::max<unsigned>(workspace_[Field::Columns], 1); }
    [[nodiscard]] unsigned cellCount() const { return columns() * workspace_[Field::Rows]; }
    [[nodiscard]] u8 read(unsigned cell) const { return video_.readVram(workspace_.word(Field::NameTableWord) + cell); }
    void write(unsigned cell, u8 code) { video_.writeVram(workspace_.word(Field::NameTableWord) + cell, code); }
    /// The first empty cell after this one, or the last cell of the screen.
    [[nodiscard]] unsigned endOfLine(unsigned cell) const;

    void hideCursor() { write(cursorCell(), workspace_[Field::UnderCursor]); }
    void placeCursor(unsigned x, unsigned y);
    void moveBy(int across, int down);
    void putCharacter(u8 code);
    void newLine(unsigned row);
    void enterLine();
    void insertBlank();
    void deleteLeft();

    Tms9918& video_;
    ScreenModes& modes_;
    KeyQueue& queue_;
    const Workspace& workspace_;
    Cycles& time_;
};

}  // namespace polybasic::lm80c
