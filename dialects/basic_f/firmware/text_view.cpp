#include "dialects/basic_f/firmware/text_view.hpp"

#include "dialects/basic_f/costs.hpp"

namespace polybasic::basic_f {

bool TextView::choose(Cell first, Cell last) {
    const bool fits = first.column >= 0 && first.column <= last.column && last.column < ram_[at::screenWidth] &&
                      first.row >= 0 && first.row <= last.row && last.row < ram_[at::screenHeight];
    if (!fits) return false;
    ram_[at::viewLeft] = low8(first.column);
    ram_[at::viewTop] = low8(first.row);
    ram_[at::viewWidth] = low8(last.column - first.column + 1);
    ram_[at::viewHeight] = low8(last.row - first.row + 1);
    moveTo({});
    return true;
}

void TextView::chooseWholeScreen() {
    ram_[at::viewLeft] = ram_[at::viewTop] = 0;
    ram_[at::viewWidth] = ram_[at::screenWidth];
    ram_[at::viewHeight] = ram_[at::screenHeight];
    moveTo({});
}

void TextView::moveTo(Cell cell) {
    ram_[at::cursorColumn] = low8(cell.column);
    ram_[at::cursorRow] = low8(cell.row);
    ram_.setFlag(at::screenFlags, CursorOutside, !contains(cell));
    ram_.setWord(at::cursorAddress, addressOf(cell));
    display_.spend(cost::moveCursor);
}

Cell TextView::beside(Cell cell, Direction direction) const {
    const bool forwards = direction == Direction::Right || direction == Direction::Down;
    const bool sideways = direction == Direction::Right || direction == Direction::Left;
    const int step = forwards ? 1 : -1;
    Cell next = sideways ? cell.moved(step, 0) : cell.moved(0, step);
    if (display_.has(CursorOutside)) return next;
    if (sideways && next.column >= 0 && next.column < width()) return next;
    if (sideways) next = Cell().moved(forwards ? 0 : width() - 1, next.row + step);
    if (next.row < 0 || next.row >= height()) next.row = static_cast<i8>(forwards ? 0 : height() - 1);
    return next;
}

u16 TextView::addressOf(Cell cell) const {
    return low16(ram_.word(at::nameTable) + (ram_[at::viewTop] + cell.row) * ram_[at::screenWidth] +
                 ram_[at::viewLeft] + cell.column);
}

void TextView::fill(u8 code) {
    for (int row = 0; row < height(); ++row) display_.video.fillVram(addressOf(Cell().moved(0, row)), width(), code);
    display_.spend(height() * (cost::fillRow + width() * cost::fillCell));
    moveTo({});
}

void TextView::scroll(Direction direction, int firstRow) {
    Tms9918& video = display_.video;
    const int rows = height() - firstRow;
    if (rows <= 0 || width() == 0) return;
    const auto startOf = [&](int row) { return addressOf(Cell().moved(0, row)); };
    for (int index = 0; index < rows; ++index) {
        const int row = direction == Direction::Down ? height() - 1 - index : index;
        const u16 start = startOf(row);
        if (direction == Direction::Left) {
            video.moveVram(start, start + 1U, width() - 1);
            write(lastIn(row), 0);
        } else if (direction == Direction::Right) {
            video.moveVram(start + 1U, start, width() - 1);
            video.writeVram(start, ' ');
        } else if (index + 1 < rows) {
            video.moveVram(start, startOf(direction == Direction::Up ? row + 1 : row - 1), width());
        } else {
            video.fillVram(start, width(), 0);
        }
    }
    display_.spend(rows * (cost::scrollRow + width() * cost::scrollCell));
}

bool TextView::continuesAfter(int row) const {
    display_.spend(cost::findLineEnd);
    return read(lastIn(row)) != 0;
}

Cell TextView::startOfLine() const {
    // From the row just below the view, the firmware's search comes round to the top.
    int row = cursor().row == height() ? 0 : cursor().row;
    while (row != 0 && continuesAfter(row - 1)) --row;
    return Cell().moved(0, row);
}

std::optional<Cell> TextView::startOfNextLine() const {
    for (int row = cursor().row; row + 1 >= 0 && row + 1 < height(); ++row) {
        if (!continuesAfter(row)) return Cell().moved(0, row + 1);
    }
    return std::nullopt;
}

}  // namespace polybasic::basic_f
