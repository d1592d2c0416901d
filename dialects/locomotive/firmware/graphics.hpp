#pragma once

#include "dialects/locomotive/firmware/glyph_table.hpp"

namespace polybasic::locomotive {

/// In the user's coordinates: 640 by 400 from the origin, with y upwards.
struct Point {
    constexpr Point() = default;
    constexpr Point(int across, int up) : x(static_cast<i16>(across)), y(static_cast<i16>(up)) {}
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    void serialize(Archive& archive) { archive(x, y); }

    i16 x = 0;
    i16 y = 0;
};

/// Points, lines, areas and text at the graphics cursor.
class Graphics {
public:
    Graphics(Screen& screen, const GlyphTable& glyphs, FrameClock& frames, Version version)
        : screen_(screen), glyphs_(glyphs), frames_(frames), version_(version) {}

    /// Solid lines with their first point, and opaque text.
    void resetStyle();
    /// The origin and the window go back to the whole screen, and the pens are masked.
    void adoptMode();

    void setOrigin(Point place);
    [[nodiscard]] Point origin() const { return origin_; }
    /// In screen coordinates, in either order.
    void setSides(int first, int second);
    void setTopAndBottom(int first, int second);
    void setPen(unsigned number) { pen_ = screen_.masked(number); }
    void setPaper(unsigned number) { paper_ = screen_.masked(number); }
    [[nodiscard]] u8 pen() const { return pen_; }
    [[nodiscard]] u8 paper() const { return paper_; }

    // Each moves the cursor.
    void plot(Point place);
    u8 test(Point place);
    void drawTo(Point place);
    void write(u8 code);
    void clear();

    void flood(unsigned fillPen);

    void serialize(Archive& archive);

    Point cursor;
    u8 lineMask = 0xFF;
    bool drawsFirstPoint = true;
    bool transparent = false;

private:
    struct Pixel {
        int x;
        int y;
    };
    /// A line from the lower end of its longer axis.
    struct Stroke {
        Pixel start;
        bool steep;
        int length;
        int rise;
        int direction;
        /// The pixels that are drawn, counted from the start.
        int first;
        int last;
    };

    [[nodiscard]] Pixel pixelOf(Point place) const;
    [[nodiscard]] bool inWindow(Pixel pixel) const {
        return pixel.x >= left_ && pixel.x <= right_ && pixel.y >= bottom_ && pixel.y <= top_;
    }
    void putPixel(Pixel pixel, bool inked);
    /// The pixels from `from` to before `to`, all `across` from the start on the shorter axis.
    void drawRun(const Stroke& stroke, int across, int from, int to);

    Screen& screen_;
    const GlyphTable& glyphs_;
    FrameClock& frames_;
    Version version_;
    Point origin_;
    /// In pixels.
    i16 left_ = 0;
    i16 right_ = 0;
    i16 bottom_ = 0;
    i16 top_ = 0;
    u8 pen_ = 1;
    u8 paper_ = 0;
};

}  // namespace polybasic::locomotive
