#pragma once

#include <optional>

#include "dialects/basic_f/firmware/display.hpp"

namespace polybasic::basic_f {

/// A place in the view. The cursor may leave the view, so both are signed.
struct Cell {
    bool operator==(const Cell&) const = default;
    [[nodiscard]] Cell moved(int columns, int rows) const {
        return {static_cast<i8>(column + columns), static_cast<i8>(row + rows)};
    }

    i8 column = 0;
    i8 row = 0;
};

/// The rectangle of character cells that VIEW has chosen, and the cursor. A cleared cell holds 0.
class TextView {
public:
    enum class Direction : u8 { Right, Left, Up, Down };

    explicit TextView(const Display& display) : display_(display), ram_(display.ram) {}

    [[nodiscard]] int width() const { return ram_[at::viewWidth]; }
    [[nodiscard]] int height() const { return ram_[at::viewHeight]; }
    [[nodiscard]] bool contains(Cell cell) const {
        return cell.column >= 0 && cell.column < width() && cell.row >= 0 && cell.row < height();
    }
    /// False, and nothing changes, unless both corners are on the screen and in order.
    [[nodiscard]] bool choose(Cell first, Cell last);
    void chooseWholeScreen();

    [[nodiscard]] Cell cursor() const {
        return {static_cast<i8>(ram_[at::cursorColumn]), static_cast<i8>(ram_[at::cursorRow])};
    }
    void moveTo(Cell cell);
    /// The next cell, wrapping round the view unless the cursor is outside it.
    [[nodiscard]] Cell beside(Cell cell, Direction direction) const;
    void move(Direction direction) { moveTo(beside(cursor(), direction)); }

    [[nodiscard]] u16 addressOf(Cell cell) const;
    /// 0 outside the view.
    [[nodiscard]] u8 read(Cell cell) const { return contains(cell) ? display_.video.readVram(addressOf(cell)) : 0; }
    void write(Cell cell, u8 code) { display_.video.writeVram(addressOf(cell), code); }

    void fill(u8 code);
    /// Moves the contents one cell. Scrolling down can leave the rows above `firstRow` alone.
    void scroll(Direction direction, int firstRow = 0);

    /// A logical line runs on for as long as the last cell of a row is not 0.
    [[nodiscard]] Cell startOfLine() const;
    /// Nothing if this line reaches the bottom of the view.
    [[nodiscard]] std::optional<Cell> startOfNextLine() const;

private:
    [[nodiscard]] bool continuesAfter(int row) const;
    [[nodiscard]] Cell lastIn(int row) const { return Cell().moved(width() - 1, row); }

    const Display& display_;
    Workspace ram_;
};

}  // namespace polybasic::basic_f
