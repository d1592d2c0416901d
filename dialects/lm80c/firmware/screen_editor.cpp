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

void ScreenEditor::placeCursor(unsigned x, unsigned y) {
    workspace_[Field::CursorX] = low8(x);
    workspace_[Field::CursorY] = low8(y);
    workspace_[Field::UnderCursor] = read(cursorCell());
}

void ScreenEditor::moveCursor(u8 x, u8 y) {
    hideCursor();
    placeCursor(x, y);
    workspace_[Field::NewCursorX] = workspace_[Field::NewCursorY] = 0xFF;
    if (!cursorOn()) return;
    write(cursorCell(), cursorCode);
    workspace_[Field::BlinkPhase] = workspace_[Field::Ticks] | blinkBit;
}

void ScreenEditor::moveBy(int across, int down) {
    time_ += cost::movedCursor;
    const unsigned target = (workspace_[Field::CursorY] + down) * columns() + workspace_[Field::CursorX] + across;
    if (target >= cellCount()) return;
    hideCursor();
    placeCursor(target % columns(), target / columns());
    workspace_[Field::NewCursorX] = workspace_[Field::NewCursorY] = 0xFF;
}

void ScreenEditor::blink() {
    const u8 phase = workspace_[Field::Ticks] & blinkBit;
    if (!cursorOn() || phase == workspace_[Field::BlinkPhase]) return;
    workspace_[Field::BlinkPhase] = phase;
    write(cursorCell(), phase != 0 ? cursorCode : workspace_[Field::UnderCursor]);
}

void ScreenEditor::show(u8 code) {
    time_ += cost::shownCharacter;
    switch (code) {
    case '\n': return;
    case '\r': hideCursor(); return newLine(workspace_[Field::CursorY] + 1);
    case code::clearScreen: modes_.clear(); return placeCursor(0, 0);
    case code::home: return moveBy(-workspace_[Field::CursorX], -workspace_[Field::CursorY]);
    case code::cursorLeft: return moveBy(-1, 0);
    case code::cursorRight: return moveBy(1, 0);
    case code::cursorUp: return moveBy(0, -1);
    case code::cursorDown: return moveBy(0, 1);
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
    time_ += cost::storedCharacter;
    write(cursorCell(), code);
    if (workspace_[Field::CursorX] + 1U < columns()) {
        placeCursor(workspace_[Field::CursorX] + 1U, workspace_[Field::CursorY]);
    } else {
        newLine(workspace_[Field::CursorY] + 1);
    }
    workspace_[Field::BlinkPhase] = workspace_[Field::Ticks] & blinkBit;
}

void ScreenEditor::scrollUp() {
    const u16 names = workspace_.word(Field::NameTableWord);
    const unsigned kept = std::min(std::max(cellCount(), columns()) - columns(), Tms9918::vramSize);
    video_.moveVram(names, names + columns(), kept);
    video_.fillVram(names + kept, columns(), 0);
    time_ += cost::scroll + cost::scrolledCell * cellCount();
    workspace_[Field::PrintsOnScreen] = 1;
}

void ScreenEditor::newLine(unsigned row) {
    if (row >= workspace_[Field::Rows] && row > 0) {
        scrollUp();
        --row;
    }
    placeCursor(0, row);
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
    workspace_[Field::UnderCursor] = read(cursor);
    time_ += cost::editedLine + cost::insertedCell * (end - cursor);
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
    time_ += cost::editedLine + cost::editedCell * (end - removed);
    workspace_[Field::UnderCursor] = read(cursor);
    if (cursor != 0) moveBy(-1, 0);
}

}  // namespace polybasic::lm80c
