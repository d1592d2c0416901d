#include "dialects/basic_f/firmware/console.hpp"

#include <utility>

#include "dialects/basic_f/costs.hpp"

namespace polybasic::basic_f {

using Direction = TextView::Direction;

void Console::boot() {
    pages_.boot();
    canvas_.resetPen();
}

void Console::write(std::string_view text) {
    for (const char code : text) {
        if (code == NewLine) showControls(false);
        if (code != 0) put(low8(code));
    }
}

void Console::put(u8 code) {
    wiring_.printed(code);
    display_.spend(cost::takeCode);
    if (code < ' ' && !display_.has(ShowsControls)) return obey(code);
    display_.spend(cost::putCharacter);
    if (display_.has(CursorOutside)) return view_.move(Direction::Right);
    display_.has(Inserting) ? insert(code) : overwrite(code);
}

void Console::obey(u8 code) {
    constexpr int tabWidth = 8;
    switch (code) {
    case ToLineStart: return view_.moveTo(view_.startOfLine());
    case ScrollDown: return view_.scroll(Direction::Down);
    case ScrollLeft: return view_.scroll(Direction::Left);
    case ScrollUp: return view_.scroll(Direction::Up);
    case ScrollRight: return view_.scroll(Direction::Right);
    case Bell: return wiring_.ringBell();
    case Delete: return deleteCharacter();
    case Tabulate:
        for (int count = tabWidth - (view_.cursor().column & (tabWidth - 1)); count > 0; --count) put(' ');
        return;
    case LineFeed: return lineFeed();
    case Home: return view_.moveTo({});
    case ClearView: return view_.fill(0);
    case NewLine:
    case OtherNewLine: return newLine();
    case ToNextLine: return goToNextLine();
    case Overwrite:
    case Insert: return display_.ram.setFlag(at::screenFlags, Inserting, code == Insert);
    case SelectMulticolour:
    case SelectGraphics2:
    case SelectGraphics1:
    case SelectText: pages_.setMode(static_cast<Pages::Mode>(code - SelectMulticolour)); return canvas_.resetPen();
    case FirstPage: pages_.writeTo(false); return pages_.show(false);
    case OtherPage: pages_.show(!pages_.shownPage()); return pages_.writeTo(!pages_.writtenPage());
    case EraseLine: return eraseToEndOfLine();
    case SwapShownPage: return pages_.show(!pages_.shownPage());
    case SwapWrittenPage: return pages_.writeTo(!pages_.writtenPage());
    case CursorRight:
    case CursorLeft:
    case CursorUp:
    case CursorDown: return view_.move(static_cast<Direction>(code - CursorRight));
    default: return;
    }
}

void Console::overwrite(u8 code) {
    display_.video.writeVram(display_.ram.word(at::cursorAddress), code);
    padToTheLeft();
    const Cell next = view_.beside(view_.cursor(), Direction::Right);
    if (next == Cell() && !display_.has(Locked)) return newLine();
    view_.moveTo(next);
}

void Console::insert(u8 code) {
    display_.spend(cost::editLine);
    padToTheLeft();
    const Cell start = view_.cursor();
    u8 carried = code;
    bool reachedBottom = false;
    for (Cell cell = start; view_.contains(cell); cell = Cell().moved(0, cell.row + 1)) {
        // The line's closing 0 moves along too.
        u8 written = 0;
        do {
            written = std::exchange(carried, view_.read(cell));
            view_.write(cell, written);
            display_.spend(cost::scrollCell);
            cell = cell.moved(1, 0);
        } while (view_.contains(cell) && (written != 0 || cell == start.moved(1, 0)));
        if (written == 0) break;
        reachedBottom = cell.row + 1 >= view_.height();
        if (reachedBottom || carried != 0) continue;
        view_.scroll(Direction::Down, cell.row + 1);
        break;
    }
    if (reachedBottom && !display_.has(Locked)) {
        view_.scroll(Direction::Up);
        if (start.row != 0) view_.move(Direction::Up);
    }
    view_.move(Direction::Right);
}

/// Deletes under the cursor; or, at the end of a line, to its left.
void Console::deleteCharacter() {
    if (display_.has(CursorOutside)) return;
    display_.spend(cost::editLine);
    const Cell cursor = view_.cursor();
    const bool beginsLine = cursor.column == 0 && view_.startOfLine() == cursor;
    if (!beginsLine && view_.read(cursor) == 0) view_.move(Direction::Left);
    for (Cell cell = view_.cursor(); view_.contains(cell);) {
        const Cell next = cell.column + 1 < view_.width() ? cell.moved(1, 0) : Cell().moved(0, cell.row + 1);
        const u8 code = view_.read(next);
        view_.write(cell, code);
        display_.spend(cost::scrollCell);
        if (code == 0 || cell.row > next.row) return;
        cell = next;
    }
}

void Console::eraseToEndOfLine() {
    Cell cell = view_.cursor();
    for (int left = view_.width() * view_.height(); left > 0 && view_.read(cell) != 0; --left) {
        view_.write(cell, 0);
        display_.spend(cost::readCell);
        cell = view_.beside(cell, Direction::Right);
    }
}

void Console::padToTheLeft() {
    unsigned address = display_.ram.word(at::cursorAddress);
    for (int count = view_.cursor().column; count > 0 && display_.video.readVram(--address) == 0; --count) {
        display_.video.writeVram(address, ' ');
        display_.spend(cost::padCell);
    }
}

void Console::lineFeed() {
    const int below = view_.cursor().moved(0, 1).row;
    if (below < 0 || below >= view_.height()) return view_.scroll(Direction::Up);
    view_.move(Direction::Down);
}

void Console::newLine() {
    view_.moveTo({0, view_.cursor().row});
    lineFeed();
}

void Console::goToNextLine() {
    const int row = view_.cursor().row;
    const bool withinView = row >= -1 && row < view_.height();
    view_.moveTo(view_.startOfNextLine().value_or(Cell().moved(0, withinView ? view_.height() - 1 : row)));
}

std::string Console::readFrom(Cell cell, std::size_t limit) const {
    std::string text;
    while (text.size() < limit) {
        const u8 code = view_.read(cell);
        text += static_cast<char>(code == 0 ? u8{NewLine} : code);
        display_.spend(cost::readCell);
        cell = view_.beside(cell, Direction::Right);
        if (text.back() == NewLine || cell == Cell()) break;
    }
    return text;
}

std::string Console::takeLine() {
    constexpr std::size_t bufferSize = 255;
    std::string text = readFrom(view_.startOfLine(), bufferSize);
    const bool atBottom = !view_.startOfNextLine();
    goToNextLine();
    if (atBottom) write("\r");
    return text;
}

void Console::showCursor(bool shown) {
    const Workspace& ram = display_.ram;
    if (shown == display_.has(CursorShown) || display_.has(CursorOutside)) return;
    const u16 address = ram.word(at::cursorAddress);
    if (shown) ram[at::underCursor] = display_.video.vram()[address % Tms9918::vramSize];
    display_.video.writeVram(address, shown ? cursorCode : ram[at::underCursor]);
    ram.setFlag(at::screenFlags, CursorShown, shown);
}

}  // namespace polybasic::basic_f
