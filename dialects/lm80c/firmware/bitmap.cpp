#include "dialects/lm80c/firmware/bitmap.hpp"

#include "core/base/archive.hpp"
#include "dialects/lm80c/costs.hpp"

namespace polybasic::lm80c {

void Bitmap::Pixel::serialize(Archive& archive) { archive(x, y); }

void Bitmap::serialize(Archive& archive) { archive(seeds_, fillColour_); }

u8 Bitmap::colourAt(Pixel pixel) {
    time_ += cost::plottedPixel;
    return pixel.y < height && isSet(pixel) ? video_.readVram(ScreenModes::colourTable + addressOf(pixel)) >> 4 : 0;
}

void Bitmap::set(Pixel pixel, u8 colour) {
    if (pixel.y >= height) return;
    const unsigned address = addressOf(pixel);
    const u8 pattern = video_.readVram(address);
    video_.writeVram(address, low8(colour != 0 ? pattern | maskOf(pixel) : pattern & ~maskOf(pixel)));
    if (colour == 0) return;
    const unsigned colourAddress = ScreenModes::colourTable + address;
    video_.writeVram(colourAddress, colourPair(colour, video_.readVram(colourAddress) & 0x0FU));
}

void Bitmap::plot(Pixel pixel, u8 colour) {
    time_ += cost::plottedPixel;
    set(pixel, colour);
}

void Bitmap::line(Pixel from, Pixel to, u8 colour) {
    const int width = std::abs(to.x - from.x);
    const int rise = std::abs(to.y - from.y);
    const int stepX = from.x < to.x ? 1 : -1;
    const int stepY = from.y < to.y ? 1 : -1;
    int error = width > rise ? width / 2 : rise == 0 ? 0 : (-rise >> 1) + 1;
    // With its rounding, a line can miss its end point; the original then runs on round the screen, and here it stops.
    for (int left = width + rise; left >= 0; --left) {
        time_ += colour != 0 ? cost::linePixel : cost::erasedPixel;
        set(from, colour);
        if (from == to) return;
        const int before = error;
        if (before > -width) {
            error -= rise;
            from.x = low8(from.x + stepX);
        }
        if (before < rise) {
            error += width;
            from.y = low8(from.y + stepY);
        }
    }
}

void Bitmap::circle(Pixel centre, int radius, u8 colour) {
    const auto plotMirrored = [&](int across, int down) {
        for (const int x : {centre.x + across, centre.x - across}) {
            for (const int y : {centre.y + down, centre.y - down}) {
                const bool onScreen = x >= 0 && x <= 0xFF && y >= 0 && y < height;
                time_ += onScreen ? cost::circlePixel : cost::clippedPixel;
                if (onScreen) set({low8(x), low8(y)}, colour);
            }
        }
    };
    for (int x = 0, y = radius, decision = 3 - 2 * radius;;) {
        plotMirrored(x, y);
        plotMirrored(y, x);
        if (y < x) return;
        ++x;
        decision += decision > 0 ? 4 * (x - --y) + 10 : 4 * x + 6;
    }
}

void Bitmap::print(ByteView text, unsigned column, unsigned row, u8 colours) {
    unsigned address = row * 256 + column * 8;
    for (const u8 code : text) {
        for (unsigned line = 0; line < 8; ++line, ++address) {
            video_.writeVram(ScreenModes::colourTable + address, colours);
            video_.writeVram(address, memory_.peek(low16(version_.wideFont + code * 8 + line)));
        }
        time_ += cost::graphicCell;
        if (address >= ScreenModes::bitmapSize) return;
    }
}

void Bitmap::beginFill(Pixel seed, u8 colour) {
    seeds_.clear();
    if (!isSet(seed)) seeds_.push_back(seed);
    fillColour_ = colour;
}

bool Bitmap::fillSpan() {
    if (seeds_.empty() || fillColour_ == 0) return false;
    Pixel pixel = seeds_.back();
    seeds_.pop_back();
    time_ += cost::soughtPixel;
    for (; pixel.x > 0 && !isSet(pixel); --pixel.x) time_ += cost::soughtPixel;
    if (isSet(pixel)) ++pixel.x;

    std::array<bool, 2> besideOpenRun{};
    while (!isSet(pixel)) {
        time_ += cost::paintedPixel;
        set(pixel, fillColour_);
        for (const int side : {0, 1}) {
            const Pixel neighbour{pixel.x, low8(pixel.y + 2 * side - 1)};
            const bool open = !isSet(neighbour);
            if (open && !besideOpenRun[side]) seeds_.push_back(neighbour);
            besideOpenRun[side] = open;
        }
        if (++pixel.x == 0) break;
    }
    return !seeds_.empty();
}

}  // namespace polybasic::lm80c
