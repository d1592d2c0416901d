#pragma once

#include "dialects/basic_f/firmware/pages.hpp"

namespace polybasic::basic_f {

/// Pixels in GII mode. A pixel is found through the name table, so drawing changes every cell that shows the same
/// character; GINIT gives each cell its own. Touching a pixel in any other mode is Err 19.
class Canvas {
public:
    Canvas(const Display& display, Pages& pages)
        : display_(display), ram_(display.ram), view_(display), pages_(pages) {}

    /// Grey ink, mode 0 and the pen in the corner, as after any change of screen mode.
    void resetPen();
    /// GINIT.
    void initialise();
    void setMode(u8 mode);
    void setKeepsColours(bool keeps) { ram_[at::keepsColours] = keeps ? 1 : 0; }

    [[nodiscard]] Point pen() const {
        return {static_cast<i16>(ram_.word(at::penX)), static_cast<i16>(ram_.word(at::penY))};
    }
    void movePen(Point point);
    [[nodiscard]] u8 ink() const { return ram_[at::colours] >> 4; }
    [[nodiscard]] int height() const { return view_.height() * 8; }

    void plot(Point point);
    /// False if the ends are too far apart for the firmware, which then gives up.
    bool drawLine(Point from, Point to);
    /// A byte at a time, which colours differently from pixel by pixel.
    void drawSpan(int left, int right, int y);
    /// Nothing outside the view.
    [[nodiscard]] std::optional<u8> colourAt(Point point) const;
    /// Draws a sprite shape into the cursor's cell, as the device GRP: does.
    void drawCharacter(u8 code);

    void require() const;
    void spend(Cycles time) const { display_.spend(time); }

private:
    /// Eight pixels, with ink in the high half of `colours`.
    struct Strip {
        u8 pattern;
        u8 colours;
    };

    /// The address of the colour byte; the pattern byte lies `patternOffset` above it.
    [[nodiscard]] unsigned addressOf(Cell cell, u8 code) const;
    [[nodiscard]] std::optional<unsigned> addressOf(Point point) const;
    [[nodiscard]] u8 mode() const { return ram_[at::spriteAndDrawMode] & 7; }
    [[nodiscard]] Strip read(unsigned address) const;
    void write(unsigned address, Strip strip);
    void writeMask(Point point, u8 mask);
    [[nodiscard]] Strip withColour(Strip strip, u8 mask) const;
    [[nodiscard]] Strip withPattern(Strip strip, u8 pattern) const;

    const Display& display_;
    Workspace ram_;
    TextView view_;
    Pages& pages_;
};

/// PAINT. With no boundary colours, it fills what has colour 0. `stackRoom` is how many spans can wait at once.
void paint(Canvas& canvas, Point seed, ByteView boundaries, std::size_t stackRoom);

}  // namespace polybasic::basic_f
