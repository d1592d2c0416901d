#include "dialects/locomotive/firmware/graphics.hpp"

#include <algorithm>
#include <bit>

namespace polybasic::locomotive {
namespace {

constexpr int lastUserX = 639;
constexpr int lastUserY = 399;

}  // namespace

void Graphics::resetStyle() {
    lineMask = 0xFF;
    drawsFirstPoint = true;
    transparent = false;
}

void Graphics::adoptMode() {
    setPen(pen_);
    setPaper(paper_);
    setOrigin({});
    setSides(0, lastUserX);
    setTopAndBottom(0, lastUserY);
}

void Graphics::setOrigin(Point place) {
    origin_ = place;
    cursor = {};
}

void Graphics::setSides(int first, int second) {
    const unsigned shift = 2 - screen_.mode();
    left_ = static_cast<i16>((std::clamp(std::min(first, second), 0, lastUserX) & ~7) >> shift);
    right_ = static_cast<i16>((std::clamp(std::max(first, second), 0, lastUserX) | 7) >> shift);
}

void Graphics::setTopAndBottom(int first, int second) {
    bottom_ = static_cast<i16>(std::clamp(std::min(first, second), 0, lastUserY) / 2);
    top_ = static_cast<i16>(std::clamp(std::max(first, second), 0, lastUserY) / 2);
}

Graphics::Pixel Graphics::pixelOf(Point place) const {
    const unsigned shift = 2 - screen_.mode();
    const int pixelWidth = 1 << shift;
    const Point onScreen = Point(place.x / pixelWidth * pixelWidth, place.y / 2 * 2) + origin_;
    return {onScreen.x >> shift, onScreen.y >> 1};
}

inline void Graphics::putPixel(Pixel pixel, bool inked) {
    if (inked || !transparent)
        screen_.setPixel(pixel.x, pixel.y, screen_.byteOf(inked ? pen_ : paper_), screen_.inkMode);
}

void Graphics::plot(Point place) {
    cursor = place;
    if (!inWindow(pixelOf(place))) return;
    putPixel(pixelOf(place), true);
    frames_.charge(cost::plot);
}

u8 Graphics::test(Point place) {
    cursor = place;
    const Pixel pixel = pixelOf(place);
    if (!inWindow(pixel)) return paper_;
    frames_.charge(cost::plot);
    return screen_.penAt(pixel.x, pixel.y);
}

void Graphics::drawTo(Point place) {
    const Pixel from = pixelOf(cursor);
    const Pixel to = pixelOf(cursor = place);
    const bool steep = std::abs(to.y - from.y) >= std::abs(to.x - from.x) + (version_ == Version::Basic10 ? 1 : 0);
    const int along = steep ? to.y - from.y : to.x - from.x;
    const int across = steep ? to.x - from.x : to.y - from.y;
    const bool forwards = along > 0;
    const int length = std::abs(along);
    const int rise = std::abs(across);
    Stroke stroke{forwards ? from : to, steep, length, rise, (across < 0) == forwards ? -1 : 1, 0, length};
    if (!drawsFirstPoint) forwards ? ++stroke.first : --stroke.last;
    frames_.charge(cost::lineStart);

    int start = 0;
    int remainder = (rise + 1) / 2;
    for (int run = 0; run <= rise; ++run) {
        int end = length + 1;
        if (version_ == Version::Basic10) {
            // The pixels are dealt out evenly to the runs, where 1.1 makes the first and the last half as long.
            remainder += (length + 1) % (rise + 1);
            const bool longer = remainder > rise + 1;
            if (longer) remainder -= rise + 1;
            end = start + (length + 1) / (rise + 1) + (longer ? 1 : 0);
        } else if (run < rise) {
            end = static_cast<int>((i64{run + 1} * length - length / 2 + rise - 1) / rise);
        }
        drawRun(stroke, run, start, end);
        start = end;
    }
}

void Graphics::drawRun(const Stroke& stroke, int across, int from, int to) {
    const int origin = stroke.steep ? stroke.start.y : stroke.start.x;
    const int side = (stroke.steep ? stroke.start.x : stroke.start.y) + across * stroke.direction;
    const int first = std::max<int>(origin + std::max(from, stroke.first), stroke.steep ? bottom_ : left_);
    const int last = std::min<int>(origin + std::min(to - 1, stroke.last), stroke.steep ? top_ : right_);
    const auto pixelAt = [&](int place) { return stroke.steep ? Pixel{side, place} : Pixel{place, side}; };
    if (first > last || !inWindow(pixelAt(first))) {
        // The firmware gives up once the line has left the window for good.
        const int lowSide = stroke.steep ? left_ : bottom_;
        const int highSide = stroke.steep ? right_ : top_;
        const bool gone =
            origin + from > (stroke.steep ? top_ : right_) || (stroke.direction > 0 ? side > highSide : side < lowSide);
        if (!gone) frames_.charge(cost::clippedLineRun);
        return;
    }
    for (int place = first; place <= last; ++place) {
        lineMask = std::rotl(lineMask, 1);
        putPixel(pixelAt(place), bit(lineMask, 0));
    }
    frames_.charge(cost::lineRun + (last - first + 1) * (stroke.steep ? cost::verticalPixel : cost::horizontalPixel));
}

void Graphics::write(u8 code) {
    const Pixel corner = pixelOf(cursor);
    const Glyph glyph = glyphs_.glyph(code);
    for (int row = 0; row < 8; ++row) {
        for (int x = 0; x < 8; ++x) {
            const Pixel pixel{corner.x + x, corner.y - row};
            if (inWindow(pixel)) putPixel(pixel, bit(glyph[row], 7 - x));
        }
    }
    cursor = cursor + Point(32 >> screen_.mode(), 0);
    frames_.charge(cost::graphicsGlyph);
}

void Graphics::clear() {
    const unsigned perByte = cpc::pixelsPerByte(screen_.mode());
    screen_.fillBytes(left_ / perByte, (right_ - left_ + 1) / perByte, cpc::screenLines - 1 - top_, top_ - bottom_ + 1,
                      screen_.byteOf(paper_));
    cursor = {};
}

void Graphics::flood(unsigned fillPen) {
    const u8 filling = screen_.masked(fillPen);
    const auto open = [&](Pixel pixel) {
        if (!inWindow(pixel)) return false;
        const u8 found = screen_.penAt(pixel.x, pixel.y);
        return found != filling && found != pen_;
    };
    std::vector<Pixel> seeds{pixelOf(cursor)};
    while (!seeds.empty()) {
        Pixel pixel = seeds.back();
        seeds.pop_back();
        if (!open(pixel)) continue;
        while (open({pixel.x, pixel.y - 1})) --pixel.y;
        frames_.charge(cost::floodColumn);
        for (std::array<bool, 2> wasOpen{}; open(pixel); ++pixel.y) {
            screen_.setPixel(pixel.x, pixel.y, screen_.byteOf(filling), Screen::InkMode::Replace);
            frames_.charge(cost::floodPixel);
            for (const int side : {0, 1}) {
                const Pixel neighbour{pixel.x + 2 * side - 1, pixel.y};
                const bool isOpen = open(neighbour);
                if (isOpen && !wasOpen[side]) seeds.push_back(neighbour);
                wasOpen[side] = isOpen;
            }
        }
    }
}

void Graphics::serialize(Archive& archive) {
    archive(cursor, lineMask, drawsFirstPoint, transparent, origin_, left_, right_, bottom_, top_, pen_, paper_);
    archive.require(left_ >= 0 && left_ <= right_ && right_ < static_cast<int>(8 * screen_.columns()));
    archive.require(bottom_ >= 0 && bottom_ <= top_ && top_ <= lastUserY / 2);
}

}  // namespace polybasic::locomotive
