#pragma once

#include "dialects/locomotive/firmware/glyph_table.hpp"

namespace polybasic::locomotive {

/// In the user's coordinates: 640 by 400 from the origin, with y upwards.
struct Point {
    constexpr Point() = default;
    constexpr Point(int across, int up) : x(static_cast<i16>(across)), y(static_cast<i16>(up)) {}
    /// The entries take and give it in DE and HL.
    static Point of(const Call& call) { return {call.de, call.hl}; }
    void copyTo(Call& call) const {
        call.de = low16(x);
        call.hl = low16(y);
    }
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }

    i16 x = 0;
    i16 y = 0;
};

/// Points, lines, areas and text at the graphics cursor.
class Graphics {
public:
    /// In pixels from the bottom left.
    struct Window {
        [[nodiscard]] bool holds(int x, int y) const { return x >= left && x <= right && y >= bottom && y <= top; }

        int left;
        int right;
        int top;
        int bottom;
    };
    /// The 464 has none of these. Each but the mask is on unless it is 0.
    enum Style : u8 { DrawsFirstPoint = 0x1F, LineMask, Transparent };

    Graphics(Hardware& hardware, Screen& screen, const GlyphTable& glyphs);

    /// Solid lines with their first point, and opaque text.
    void resetStyle();
    void setStyle(Style which, u8 value);
    /// The origin and the window go back to the whole screen.
    void reset(u8 penNumber, u8 paperNumber);

    [[nodiscard]] Point cursor() const { return pointAt(Cursor); }
    void moveTo(Point place) { setPoint(Cursor, place); }
    [[nodiscard]] Point origin() const { return pointAt(Origin); }
    void setOrigin(Point place);
    [[nodiscard]] Window window() const {
        return {pointAt(Sides).x, pointAt(Sides).y, pointAt(Heights).x, pointAt(Heights).y};
    }
    /// In screen coordinates, in either order.
    void setSides(int first, int second);
    void setTopAndBottom(int first, int second);
    /// These are inks.
    [[nodiscard]] u8& pen() const { return ram_[base_ + Pen]; }
    [[nodiscard]] u8& paper() const { return ram_[base_ + Paper]; }
    [[nodiscard]] Point pixelOf(Point place) const;

    // Each moves the cursor.
    void plot(Point place);
    u8 test(Point place);
    void drawTo(Point place);
    void write(u8 code);
    void clear();

    /// Solid lines in pixels, which no window clips.
    void drawStraight(Point from, bool upwards, int last, u8 ink);
    void flood(u8 ink);

private:
    enum Variable : u8 { Origin, Cursor = 4, Sides = 8, Heights = 12, Pen = 16, Paper };
    /// What drawing needs of the variables, read once.
    struct Brush {
        ScreenLayout layout;
        Window window;
        std::optional<Screen::InkMode> how;
        u8 pen;
        std::optional<u8> paper;
        u8 mask;
    };
    /// A line from the lower end of its longer axis.
    struct Stroke {
        Point start;
        bool steep;
        int direction;
        /// The pixels that are drawn, counted from the start.
        int first;
        int last;
    };

    [[nodiscard]] Point pointAt(Variable place) const {
        return {ram_.word(base_ + place), ram_.word(base_ + place + 2)};
    }
    void setPoint(Variable place, Point point);
    [[nodiscard]] u8 style(Style which, u8 on464) const { return hardware_.is464() ? on464 : ram_[base_ + which]; }
    [[nodiscard]] Brush brush() const;
    void putPixel(const Brush& brush, int x, int y, bool inked);
    /// The pixels from `from` to before `to`, all `across` from the start on the shorter axis. Returns its time.
    int drawRun(Brush& brush, const Stroke& stroke, int across, int from, int to);

    Hardware& hardware_;
    Screen& screen_;
    const GlyphTable& glyphs_;
    basic::Ram ram_;
    u16 base_;
};

}  // namespace polybasic::locomotive
