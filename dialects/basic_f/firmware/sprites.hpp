#pragma once

#include "dialects/basic_f/firmware/display.hpp"

namespace polybasic::basic_f {

/// A pixel's place, from the top left corner of the view.
struct Point {
    int x = 0;
    int y = 0;
};

enum SpriteField : u8 { SpriteY, SpriteX, SpriteShape, SpriteColour };

/// The sprites of the page that is written to. Their numbers wrap at 32.
class Sprites {
public:
    static constexpr u8 sizeMask = 0x38;
    static constexpr u8 hiddenY = 209;
    static constexpr u8 earlyClock = 0x80;

    explicit Sprites(const Display& display) : display_(display), ram_(display.ram) {}

    /// Err 19 in text mode, which has no sprites.
    void require() const;
    void setShape(unsigned number, u8 code);
    void setColour(unsigned number, u8 colour);

    // A centred place is that of the sprite's middle. Err 20 if it is out of reach.
    void place(unsigned number, Point point, bool centred);
    [[nodiscard]] Point placeOf(unsigned number, bool centred) const;
    // The same for its corner, whatever the view.
    void placeOnScreen(unsigned number, Point point);
    [[nodiscard]] Point screenPlaceOf(unsigned number) const;
    [[nodiscard]] bool isHidden(unsigned number) const;

    /// The firmware leaves whatever it had at hand in each sprite's X.
    void hide(unsigned number, u8 leftOverX);
    void hideAll(u8 leftOverX);
    [[nodiscard]] unsigned addressOf(unsigned number) const {
        return ram_.word(at::spriteTable) + number % Tms9918::spriteCount * 4;
    }

private:
    /// What turns a place in the view into one on the screen.
    [[nodiscard]] Point offset(bool centred) const;
    void store(unsigned number, u8 y, u8 x, bool early);

    const Display& display_;
    Workspace ram_;
};

}  // namespace polybasic::basic_f
