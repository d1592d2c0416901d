#include "dialects/locomotive/firmware/text_windows.hpp"

#include <algorithm>

namespace polybasic::locomotive {
namespace {

/// The firmware compares places by the sign of their 8-bit difference.
bool isPast(int place, int edge) { return static_cast<i8>(edge - place) < 0; }

u8 clippedEdge(u8 edge, u8 last) { return bit(edge, 7) ? 0 : std::min(edge, last); }

}  // namespace

template <class Change>
void TextWindows::withoutCursor(Change change) {
    if (window().cursorHiders == 0) invertAtCursor();
    change();
    if (window().cursorHiders == 0) invertAtCursor();
}

void TextWindows::reset() {
    windows_.fill({.box = screen_.wholeBox()});
    selected_ = 0;
}

void TextWindows::adoptMode() {
    for (Window& each : windows_) {
        each = {.box = screen_.wholeBox(), .pen = screen_.masked(each.pen), .paper = screen_.masked(each.paper)};
    }
}

void TextWindows::setBox(CellBox box) {
    const CellBox whole = screen_.wholeBox();
    const auto [left, right] = std::minmax({clippedEdge(box.left, whole.right), clippedEdge(box.right, whole.right)});
    const auto [top, bottom] = std::minmax({clippedEdge(box.top, whole.bottom), clippedEdge(box.bottom, whole.bottom)});
    const CellBox sorted{left, right, top, bottom};
    withoutCursor([&] {
        window().box = sorted;
        window().column = sorted.left;
        window().row = sorted.top;
    });
}

TextPoint TextWindows::cursor() const {
    return {low8(window().column - window().box.left + 1), low8(window().row - window().box.top + 1)};
}

TextWindows::Forced TextWindows::forced(TextPoint point) const {
    const int lastX = static_cast<int>(width());
    const int lastY = window().box.bottom - window().box.top + 1;
    if (isPast(point.x, lastX)) point = {1, low8(point.y + 1)};
    if (!isPast(point.x, 0)) point = {low8(lastX), low8(point.y - 1)};
    if (!isPast(point.y, 0)) return {{point.x, 1}, 1};
    if (isPast(point.y, lastY)) return {{point.x, low8(lastY)}, -1};
    return {point};
}

void TextWindows::forceCursor() {
    Window& current = window();
    if (current.column >= current.box.left && current.column <= current.box.right && current.row >= current.box.top &&
        current.row <= current.box.bottom) {
        return;
    }
    const auto [point, roll] = forced(cursor());
    current.column = low8(current.box.left + point.x - 1);
    current.row = low8(current.box.top + point.y - 1);
    if (roll == 0) return;
    current.rolls = low8(current.rolls + roll);
    if (current.box == screen_.wholeBox()) return screen_.rollAll(roll < 0, screen_.byteOf(current.paper));
    screen_.roll(current.box, roll < 0, screen_.byteOf(current.paper));
}

void TextWindows::locate(TextPoint point) {
    withoutCursor([&] {
        window().column = low8(window().box.left + point.x - 1);
        window().row = low8(window().box.top + point.y - 1);
    });
}

void TextWindows::moveBy(int columns, int rows) {
    withoutCursor([&] {
        forceCursor();
        window().column = low8(window().column + columns);
        window().row = low8(window().row + rows);
    });
}

void TextWindows::returnCarriage() {
    withoutCursor([this] {
        forceCursor();
        window().column = window().box.left;
    });
}

void TextWindows::setPens(unsigned pen, unsigned paper) {
    withoutCursor([&] {
        window().pen = screen_.masked(pen);
        window().paper = screen_.masked(paper);
    });
}

void TextWindows::hideCursor(Hider hider, bool hidden) {
    u8& hiders = window().cursorHiders;
    withoutCursor([&] { hiders = low8(hidden ? hiders | hider : hiders & ~hider); });
}

void TextWindows::invertAtCursor() {
    forceCursor();
    screen_.invertCell(window().column, window().row, window().pen, window().paper);
}

void TextWindows::write(u8 code) {
    Window& current = window();
    if (current.muted) return;
    withoutCursor([&] {
        forceCursor();
        screen_.drawGlyph(current.column++, current.row, glyphs_.glyph(code), current.pen,
                          current.transparent ? std::nullopt : std::optional(current.paper));
    });
}

std::optional<u8> TextWindows::codeOf(const Glyph& shape) const {
    frames_.charge(cost::readGlyph);
    for (unsigned code = 0; code < 256; ++code) {
        frames_.charge(cost::readGlyphPerCode);
        if (glyphs_.glyph(low8(code)) == shape) return low8(code);
    }
    return std::nullopt;
}

std::optional<u8> TextWindows::read() {
    std::optional<u8> code;
    withoutCursor([&] {
        forceCursor();
        const Glyph inPen = screen_.shapeAt(window().column, window().row, window().pen);
        Glyph offPaper = screen_.shapeAt(window().column, window().row, window().paper);
        for (u8& row : offPaper) row = low8(~row);
        // The first try sees a cell of other colours as a full block, or as a blank, so that earns a second.
        constexpr u8 fullBlock = 143;
        const bool paperFirst = version_ == Version::Basic11;
        code = codeOf(paperFirst ? offPaper : inPen);
        if (!code || code == (paperFirst ? fullBlock : ' ')) code = codeOf(paperFirst ? inPen : offPaper);
    });
    return code;
}

void TextWindows::clear() {
    withoutCursor([this] {
        screen_.fill(window().box, screen_.byteOf(window().paper));
        window().column = window().box.left;
        window().row = window().box.top;
    });
}

void TextWindows::erase(Stretch stretch) {
    withoutCursor([&] {
        forceCursor();
        const auto [left, right, top, bottom] = window().box;
        const u8 column = window().column;
        const u8 row = window().row;
        const u8 paper = screen_.byteOf(window().paper);
        const bool toStart = stretch == Stretch::RowStart || stretch == Stretch::WindowStart;
        const bool toEnd = stretch == Stretch::RowEnd || stretch == Stretch::WindowEnd;
        screen_.fill({toStart ? left : column, toEnd ? right : column, row, row}, paper);
        if (stretch == Stretch::WindowStart && row > top) screen_.fill({left, right, top, low8(row - 1)}, paper);
        if (stretch == Stretch::WindowEnd) screen_.fill({left, right, low8(row + 1), bottom}, paper);
    });
}

void TextWindows::Window::serialize(Archive& archive) {
    archive(box.left, box.right, box.top, box.bottom, column, row, pen, paper, cursorHiders, rolls);
    archive(transparent, atGraphicsCursor, muted);
    archive.require(box.left <= box.right && box.right < 80 && box.top <= box.bottom && box.bottom < Screen::rows);
}

void TextWindows::serialize(Archive& archive) {
    archive(windows_, selected_);
    archive.require(selected_ < count);
}

}  // namespace polybasic::locomotive
