#include "dialects/locomotive/firmware/text_windows.hpp"

#include <algorithm>

namespace polybasic::locomotive {
namespace {

/// The firmware compares places by the sign of their 8-bit difference.
bool isPast(int place, int edge) { return static_cast<i8>(edge - place) < 0; }

u8 clippedEdge(u8 edge, u8 last) { return bit(edge, 7) ? 0 : std::min(edge, last); }

}  // namespace

TextWindows::TextWindows(Hardware& hardware, JumpBlock& jumps, Screen& screen, const GlyphTable& glyphs)
    : hardware_(hardware),
      jumps_(jumps),
      screen_(screen),
      glyphs_(glyphs),
      ram_(hardware.ram),
      selection_(hardware.of({0xB20C, 0xB6B5})),
      current_(hardware.of({0xB285, 0xB726})),
      style_(hardware.of({0xB28F, 0xB72F})) {}

template <class Change>
void TextWindows::withoutCursor(Change change) {
    if (Call call; !jumps_.divert(Entry::TxtUndrawCursor, call)) invertIfShown();
    change();
    if (Call call; !jumps_.divert(Entry::TxtDrawCursor, call)) invertIfShown();
}

void TextWindows::reset(const std::array<std::pair<u8, u8>, count>& pensAndPapers) {
    const ScreenLayout layout = screen_.layout();
    for (unsigned number = 0; number < count; ++number) {
        ram_.fill(current_, size(), 0);
        at(Right) = layout.wholeBox().right;
        at(Bottom) = layout.wholeBox().bottom;
        state() = BySystem;
        if (hardware_.is464()) at(Enabled) = 0xFF;
        ram_[style_ + Pen] = layout.encode(pensAndPapers[number].first);
        ram_[style_ + Paper] = layout.encode(pensAndPapers[number].second);
        setTransparent(false);
        ram_.write(storeOf(number), ram_.range(current_, size()));
    }
    ram_.write(current_, ram_.range(storeOf(selected()), size()));
}

std::array<std::pair<u8, u8>, TextWindows::count> TextWindows::pensAndPapers() const {
    const ScreenLayout layout = screen_.layout();
    std::array<std::pair<u8, u8>, count> pens{};
    for (unsigned number = 0; number < count; ++number) {
        const unsigned style = number == selected() ? style_ : storeOf(number) + style_ - current_;
        pens[number] = {layout.decode(ram_[style + Pen]), layout.decode(ram_[style + Paper])};
    }
    return pens;
}

void TextWindows::select(unsigned number) {
    if (number % count == ram_[selection_]) return;
    ram_.write(storeOf(selected()), ram_.range(current_, size()));
    ram_[selection_] = number % count;
    ram_.write(current_, ram_.range(storeOf(number), size()));
    hardware_.spend(hardware_.times.selectedStream);
}

void TextWindows::swap(unsigned first, unsigned second) {
    const u8 before = selected();
    select(second);
    // The second's variables are at hand, and become the first's.
    ram_[selection_] = first % count;
    ram_.write(storeOf(second), ram_.range(storeOf(first), size()));
    select(before);
}

void TextWindows::setBox(CellBox box) {
    const CellBox whole = screen_.layout().wholeBox();
    const auto [left, right] = std::minmax({clippedEdge(box.left, whole.right), clippedEdge(box.right, whole.right)});
    const auto [top, bottom] = std::minmax({clippedEdge(box.top, whole.bottom), clippedEdge(box.bottom, whole.bottom)});
    at(Left) = left;
    at(Right) = right;
    at(Top) = top;
    at(Bottom) = bottom;
    // The first difference from the whole screen.
    at(Windowed) = (left | top) != 0 ? left | top : right != whole.right ? right ^ whole.right : bottom ^ whole.bottom;
    locate({1, 1});
}

TextPoint TextWindows::cursor() const { return {low8(at(Column) - at(Left) + 1), low8(at(Row) - at(Top) + 1)}; }

TextWindows::Forced TextWindows::forced(TextPoint point) const {
    const int lastX = static_cast<int>(width());
    const int lastY = at(Bottom) - at(Top) + 1;
    if (isPast(point.x, lastX)) point = {1, low8(point.y + 1)};
    if (isPast(1, point.x)) point = {low8(lastX), low8(point.y - 1)};
    if (isPast(1, point.y)) return {{point.x, 1}, 1};
    if (isPast(point.y, lastY)) return {{point.x, low8(lastY)}, -1};
    return {point};
}

void TextWindows::forceCursor() {
    if (at(Column) >= at(Left) && at(Column) <= at(Right) && at(Row) >= at(Top) && at(Row) <= at(Bottom)) return;
    const auto [point, roll] = forced(cursor());
    at(Column) = low8(at(Left) + point.x - 1);
    at(Row) = low8(at(Top) + point.y - 1);
    if (roll == 0) return;
    rolls() = low8(rolls() + roll);
    isWholeScreen() ? screen_.rollAll(roll < 0, paper()) : screen_.roll(box(), roll < 0, paper());
}

void TextWindows::locate(TextPoint point) {
    withoutCursor([&] {
        at(Column) = low8(at(Left) + point.x - 1);
        at(Row) = low8(at(Top) + point.y - 1);
    });
}

void TextWindows::moveBy(int columns, int rows) {
    withoutCursor([&] {
        forceCursor();
        at(Column) = low8(at(Column) + columns);
        at(Row) = low8(at(Row) + rows);
    });
}

void TextWindows::returnCarriage() {
    withoutCursor([this] {
        forceCursor();
        at(Column) = at(Left);
    });
}

void TextWindows::setInks(u8 pen, u8 paper) {
    withoutCursor([&] { ram_.setWord(style_ + Pen, word(paper, pen)); });
}

void TextWindows::setMuted(bool muted) {
    const u8 bits = hardware_.is464() ? ByUser : ByUser | 0x80;
    withoutCursor([&] { state() = low8(muted ? state() | bits : state() & ~bits); });
    if (hardware_.is464()) at(Enabled) = muted ? 0 : 0xFF;
}

void TextWindows::hideCursor(Hider hider, bool hidden) {
    withoutCursor([&] { state() = low8(hidden ? state() | hider : state() & ~hider); });
}

void TextWindows::invertAtCursor() {
    forceCursor();
    screen_.invertCell(at(Column), at(Row), pen() ^ paper());
}

void TextWindows::writeAt(u8 code, u8 column, u8 row) {
    screen_.drawGlyph(column, row, glyphs_.glyph(code), pen(), transparent() ? std::nullopt : std::optional(paper()));
}

void TextWindows::write(u8 code) {
    if (muted()) return;
    withoutCursor([&] {
        forceCursor();
        Call call{.a = code, .hl = word(at(Column)++, at(Row))};
        if (!jumps_.divert(Entry::TxtWriteChar, call)) writeAt(code, call.h(), call.l());
    });
}

std::optional<u8> TextWindows::codeOf(const Glyph& shape) const {
    unsigned code = 0;
    while (code < 256 && glyphs_.glyph(low8(code)) != shape) ++code;
    hardware_.spend(i64{code + 1} * hardware_.times.comparedGlyph);
    return code < 256 ? std::optional(low8(code)) : std::nullopt;
}

std::optional<u8> TextWindows::readAt(u8 column, u8 row) {
    const auto attempt = [&](bool offPaper) {
        Glyph shape = screen_.shapeAt(column, row, offPaper ? paper() : pen());
        for (u8& line : shape) line ^= offPaper ? 0xFF : 0;
        return codeOf(shape);
    };
    // The first try sees a cell of other colours as a full block, or as a blank, so that earns a second.
    constexpr u8 fullBlock = 143;
    const bool paperFirst = !hardware_.is464();
    const std::optional<u8> code = attempt(paperFirst);
    return !code || code == (paperFirst ? fullBlock : ' ') ? attempt(!paperFirst) : code;
}

std::optional<u8> TextWindows::read() {
    std::optional<u8> code;
    withoutCursor([&] {
        if (!hardware_.is464()) forceCursor();
        if (Call call{.hl = word(at(Column), at(Row))}; !jumps_.divert(Entry::TxtUnwrite, call)) {
            code = readAt(call.h(), call.l());
        } else if (call.carry()) {
            code = call.a;
        }
    });
    return code;
}

void TextWindows::clear() {
    withoutCursor([this] {
        screen_.fill(box(), paper());
        at(Column) = at(Left);
        at(Row) = at(Top);
    });
}

void TextWindows::erase(Stretch stretch) {
    withoutCursor([&] {
        forceCursor();
        const auto [left, right, top, bottom] = box();
        const u8 column = at(Column);
        const u8 row = at(Row);
        const bool toStart = stretch == Stretch::RowStart || stretch == Stretch::WindowStart;
        const bool toEnd = stretch == Stretch::RowEnd || stretch == Stretch::WindowEnd;
        screen_.fill({toStart ? left : column, toEnd ? right : column, row, row}, paper());
        // Above the screen's top row is row 255, so from there the whole height is cleared.
        if (stretch == Stretch::WindowStart && low8(row - 1) >= top)
            screen_.fill({left, right, top, low8(row - 1)}, paper());
        if (stretch == Stretch::WindowEnd && row < bottom) screen_.fill({left, right, low8(row + 1), bottom}, paper());
    });
}

}  // namespace polybasic::locomotive
