#include "dialects/basic_f/firmware/sprites.hpp"

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

constexpr int earlyPixels = 32;

}  // namespace

void Sprites::require() const {
    if (display_.has(TextMode)) fail(Error::WrongScreenMode);
}

void Sprites::setShape(unsigned number, u8 code) { display_.video.writeVram(addressOf(number) + SpriteShape, code); }

void Sprites::setColour(unsigned number, u8 colour) {
    const unsigned address = addressOf(number) + SpriteColour;
    display_.video.writeVram(address, (display_.video.readVram(address) & earlyClock) | colour);
}

Point Sprites::offset(bool centred) const {
    const int middle = centred ? (ram_[at::spriteAndDrawMode] & sizeMask) / 2 - 1 : 0;
    return {ram_[at::viewLeft] * 8 - middle, ram_[at::viewTop] * 8 - middle};
}

void Sprites::place(unsigned number, Point point, bool centred) {
    const int x = point.x + offset(centred).x;
    const int y = point.y + offset(centred).y;
    if (x != static_cast<i16>(x) || y != static_cast<i16>(y)) fail(Error::Sprite);
    placeOnScreen(number, {x, y});
}

void Sprites::placeOnScreen(unsigned number, Point point) {
    constexpr int highestY = hiddenY + 1 - 256;
    const auto [x, y] = point;
    if (y >= hiddenY || y < highestY) return store(number, hiddenY, y >= -256 && y < 0 ? 0 : high8(y), false);
    const bool early = x < 0 && x >= -256;
    const bool shown = x > -earlyPixels && x < Tms9918::activeWidth;
    store(number, shown ? low8(y - 1) : hiddenY, low8(shown && early ? x + earlyPixels : x), early);
    // A flag for "out of sight" leaks into the colour of a sprite that is off the left edge and another.
    const int size = ram_[at::spriteAndDrawMode] & sizeMask;
    if (early && -x >= size && (y >= Tms9918::activeHeight || -y >= size)) {
        const unsigned address = addressOf(number) + SpriteColour;
        display_.video.writeVram(address, display_.video.readVram(address) | 1);
    }
}

bool Sprites::isHidden(unsigned number) const {
    const u8 y = display_.video.readVram(addressOf(number) + SpriteY);
    return y == hiddenY || y == hiddenY - 1;
}

Point Sprites::placeOf(unsigned number, bool centred) const {
    const auto [x, y] = screenPlaceOf(number);
    return {x - offset(centred).x, y - offset(centred).y};
}

Point Sprites::screenPlaceOf(unsigned number) const {
    const auto field = [&](SpriteField index) { return display_.video.readVram(addressOf(number) + index); };
    const int y = low8(field(SpriteY) + 1);
    const int x = field(SpriteX) - ((field(SpriteColour) & earlyClock) != 0 ? earlyPixels : 0);
    return {x, y > hiddenY + 1 ? y - 256 : y};
}

void Sprites::hide(unsigned number, u8 leftOverX) {
    placeOnScreen(number, {0, static_cast<i16>(word(leftOverX, hiddenY))});
    display_.spend(cost::hideSprite);
}

void Sprites::hideAll(u8 leftOverX) {
    for (unsigned number = 0; number < Tms9918::spriteCount; ++number) hide(number, leftOverX);
}

void Sprites::store(unsigned number, u8 y, u8 x, bool early) {
    Tms9918& video = display_.video;
    const unsigned address = addressOf(number);
    video.writeVram(address + SpriteY, y);
    video.writeVram(address + SpriteX, x);
    video.writeVram(address + SpriteColour, (video.readVram(address + SpriteColour) & 0x0F) | (early ? earlyClock : 0));
}

}  // namespace polybasic::basic_f
