#pragma once

#include "dialects/locomotive/firmware/glyph_table.hpp"

namespace polybasic::locomotive {

/// A place in a window, from 1. The cursor may rest outside, until something is done there.
struct TextPoint {
    bool operator==(const TextPoint&) const = default;
    void serialize(Archive& archive) { archive(x, y); }

    u8 x = 1;
    u8 y = 1;
};

/// The eight text windows. Everything acts on the selected one, whose variables are copied to a place of their own.
class TextWindows {
public:
    static constexpr unsigned count = 8;
    /// Why the cursor is not shown.
    enum Hider : u8 { ByUser = 1, BySystem = 2 };
    enum class Stretch : u8 { Cell, RowStart, RowEnd, WindowStart, WindowEnd };
    /// Where a place comes to lie once it is forced into the window.
    struct Forced {
        TextPoint point;
        /// 1 if the window has to scroll down for it, -1 if up.
        int roll = 0;
    };

    TextWindows(Hardware& hardware, JumpBlock& jumps, Screen& screen, const GlyphTable& glyphs);

    /// Every window becomes the whole screen, with these pens.
    void reset(const std::array<std::pair<u8, u8>, count>& pensAndPapers);
    [[nodiscard]] std::array<std::pair<u8, u8>, count> pensAndPapers() const;
    [[nodiscard]] u8 selected() const { return ram_[selection_] % count; }
    void select(unsigned number);
    void swap(unsigned first, unsigned second);

    [[nodiscard]] CellBox box() const { return {at(Left), at(Right), at(Top), at(Bottom)}; }
    [[nodiscard]] bool isWholeScreen() const { return at(Windowed) == 0; }
    /// The edges are sorted and clipped.
    void setBox(CellBox box);
    [[nodiscard]] unsigned width() const { return low8(at(Right) - at(Left)) + 1U; }
    [[nodiscard]] TextPoint cursor() const;
    [[nodiscard]] Forced forced(TextPoint point) const;
    /// Rows scrolled down, less rows scrolled up.
    [[nodiscard]] u8& rolls() const { return at(Rolls); }
    void locate(TextPoint point);
    /// Forces the cursor into the window first.
    void moveBy(int columns, int rows);
    void returnCarriage();

    /// These are inks.
    [[nodiscard]] u8 pen() const { return ram_[style_ + Pen]; }
    [[nodiscard]] u8 paper() const { return ram_[style_ + Paper]; }
    void setInks(u8 pen, u8 paper);
    [[nodiscard]] bool transparent() const { return ram_.word(style_ + Writer) != hardware_.of(opaqueWriter); }
    void setTransparent(bool on) { ram_.setWord(style_ + Writer, hardware_.of(on ? transparentWriter : opaqueWriter)); }
    /// TAG, unless it is 0.
    [[nodiscard]] u8& atGraphicsCursor() const { return ram_[style_ + Tagged]; }
    [[nodiscard]] bool muted() const { return hardware_.is464() ? at(Enabled) == 0 : bit(at(State), 7); }
    void setMuted(bool muted);

    /// The hiders, and on the later models bit 7 while muted.
    [[nodiscard]] u8& state() const { return at(State); }
    void hideCursor(Hider hider, bool hidden);
    /// Draws a blob at the cursor, or takes it away again.
    void invertAtCursor();
    void invertIfShown() {
        if (state() == 0) invertAtCursor();
    }

    void write(u8 code);
    /// The character at the cursor, if it can be made out.
    std::optional<u8> read();
    /// These two take a cell of the screen, and are what the indirections do.
    void writeAt(u8 code, u8 column, u8 row);
    std::optional<u8> readAt(u8 column, u8 row);
    void clear();
    void erase(Stretch stretch);

private:
    /// The cursor and the edges are on the whole screen. Only the 464 has `Enabled`; the style follows.
    enum Field : u8 { Row, Column, Windowed, Top, Left, Bottom, Right, Rolls, State, Enabled };
    enum StyleField : u8 { Pen, Paper, Writer, Tagged = 4, StyleSize };
    static constexpr ByModel opaqueWriter{0x1391, 0x138E, 0x1392};
    static constexpr ByModel transparentWriter{0x139F, 0x139C, 0x13A0};

    [[nodiscard]] u8& at(Field field) const { return ram_[current_ + field]; }
    [[nodiscard]] unsigned size() const { return style_ + StyleSize - current_; }
    [[nodiscard]] u16 storeOf(unsigned number) const { return low16(selection_ + 1 + number % count * size()); }
    /// Takes the cursor off the screen while `change` runs.
    template <class Change>
    void withoutCursor(Change change);
    void forceCursor();
    [[nodiscard]] std::optional<u8> codeOf(const Glyph& shape) const;

    Hardware& hardware_;
    JumpBlock& jumps_;
    Screen& screen_;
    const GlyphTable& glyphs_;
    basic::Ram ram_;
    u16 selection_;
    u16 current_;
    u16 style_;
};

}  // namespace polybasic::locomotive
