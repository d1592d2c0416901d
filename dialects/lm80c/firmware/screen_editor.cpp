#include "dialects/lm80c/firmware/screen_editor.hpp"

#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/firmware/codes.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u8 blinkBit = 0x20;

}  // namespace

unsigned ScreenEditor::cursorCell() const {
    const unsigned y = workspace_[Field::CursorY];
    // LOCATE works in the multicolour mode too, where the firmware's table of 24 rows runs on into that for 40 columns.
    const unsigned rowStart = y >= 24 ? (y - 24) * 40 : y * (columns() == 40 ? 40 : 32);
    return rowStart + workspace_[Field::CursorX];
}

unsigned ScreenEditor::endOfLine(unsigned cell) const {
    while (cell + 1 < cellCount() && read(++cell) != 0) {
    }
    return cell;
}

void ScreenEditor::placeCursor(unsigned cell) {
    workspace_[Field::CursorX] = low8(cell % columns());
    workspace_[Field::CursorY] = low8(cell / columns());
    workspace_[Field::UnderCursor] = read(cursorCell());
}

void ScreenEditor::moveCursor(u8 x, u8 y) {
    hideCursor();
    placeCursor(y * columns() + x);
    if (!cursorOn()) return;
    write(cursorCell(), cursorCode);
    workspace_[Field::BlinkPhase] = workspace_[Field::Ticks] | blinkBit;
}

void ScreenEditor::moveBy(int cells) {
    const unsigned target = cursorCell() + cells;
    if (target >= cellCount()) return;
    hideCursor();
    placeCursor(target);
}

void ScreenEditor::blink() {
    const u8 phase = workspace_[Field::Ticks] & blinkBit;
    if (!cursorOn() || phase == workspace_[Field::BlinkPhase]) return;
    workspace_[Field::BlinkPhase] = phase;
    write(cursorCell(), phase != 0 ? cursorCode : workspace_[Field::UnderCursor]);
}

void ScreenEditor::show(u8 code) {
    switch (code) {
    case '\n': return;
    case '\r': hideCursor(); return newLine(workspace_[Field::CursorY] + 1);
    case code::clearScreen: modes_.clear(); return placeCursor(0);
    case code::home: hideCursor(); return placeCursor(0);
    case code::cursorLeft: return moveBy(-1);
    case code::cursorRight: return moveBy(1);
    case code::cursorUp: return moveBy(-static_cast<int>(columns()));
    case code::cursorDown: return moveBy(static_cast<int>(columns()));
    case code::insert: return insertBlank();
    case code::deleteLeft: return deleteLeft();
    default: return putCharacter(code);
    }
}

void ScreenEditor::type(u8 code) {
    if (workspace_[Field::PrintsOnScreen] == 0 || !cursorOn()) {
        queue_.add(code);
    } else if (code == '\r') {
        enterLine();
    } else {
        show(code);
    }
}

void ScreenEditor::putCharacter(u8 code) {
    write(cursorCell(), code);
    if (workspace_[Field::CursorX] + 1U < columns()) {
        placeCursor(cursorCell() + 1);
    } else {
        newLine(workspace_[Field::CursorY] + 1);
    }
    workspace_[Field::BlinkPhase] = workspace_[Field::Ticks] & blinkBit;
}

void ScreenEditor::newLine(unsigned row) {
    if (row >= workspace_[Field::Rows] && row > 0) {
        const u16 names = workspace_.word(Field::NameTableWord);
        const unsigned kept = std::min(std::max(cellCount(), columns()) - columns(), Tms9918::vramSize);
        video_.moveVram(names, names + columns(), kept);
        video_.fillVram(names + kept, columns(), 0);
        time_ += cost::scrolledCell * cellCount();
        workspace_[Field::PrintsOnScreen] = 1;
        --row;
    }
    placeCursor(row * columns());
}

void ScreenEditor::enterLine() {
    hideCursor();
    unsigned start = cursorCell();
    while (start > 0 && read(start - 1) != 0) --start;
    const unsigned end = endOfLine(cursorCell());
    for (unsigned cell = start; cell < end; ++cell) queue_.add(read(cell));
    if (end > start) queue_.add('\r');
    newLine(end / columns() + 1);
}

void ScreenEditor::insertBlank() {
    hideCursor();
    const unsigned cursor = cursorCell();
    const unsigned end = endOfLine(cursor);
    for (unsigned cell = end; cell > cursor; --cell) write(cell, read(cell - 1));
    if (end > cursor) write(cursor, ' ');
    placeCursor(cursor);
}

void ScreenEditor::deleteLeft() {
    hideCursor();
    const unsigned cursor = cursorCell();
    // At home there is nothing to the left, and the second cell goes instead.
    if (cursor == 0 && read(1) == 0) return;
    const unsigned removed = cursor == 0 ? 1 : cursor - 1;
    const unsigned end = endOfLine(std::max(cursor, 1U));
    for (unsigned cell = removed + 1; cell < end; ++cell) write(cell - 1, read(cell));
    if (end > cursor) write(end - 1, 0);
    if (cursor != 0) placeCursor(cursor - 1);
}

}  // namespace polybasic::lm80c
