#include "dialects/locomotive/firmware/graphics.hpp"

#include <algorithm>
#include <bit>

namespace polybasic::locomotive {
namespace {

constexpr int lastUserX = 639;
constexpr int lastUserY = 399;

}  // namespace

Graphics::Graphics(Hardware& hardware, Screen& screen, const GlyphTable& glyphs)
    : hardware_(hardware), screen_(screen), glyphs_(glyphs), ram_(hardware.ram), base_(hardware.of({0xB328, 0xB693})) {}

void Graphics::setPoint(Variable place, Point point) {
    ram_.setWord(base_ + place, low16(point.x));
    ram_.setWord(base_ + place + 2, low16(point.y));
}

void Graphics::setStyle(Style which, u8 value) {
    if (!hardware_.is464()) ram_[base_ + which] = value;
}

void Graphics::resetStyle() {
    setStyle(DrawsFirstPoint, 0xFF);
    setStyle(LineMask, 0xFF);
    setStyle(Transparent, 0);
}

void Graphics::reset(u8 penNumber, u8 paperNumber) {
    pen() = screen_.layout().encode(penNumber);
    paper() = screen_.layout().encode(paperNumber);
    setOrigin({});
    setSides(0, lastUserX);
    setTopAndBottom(0, lastUserY);
}

void Graphics::setOrigin(Point place) {
    setPoint(Origin, place);
    moveTo({});
}

void Graphics::setSides(int first, int second) {
    const unsigned shift = 2 - screen_.layout().mode;
    setPoint(Sides, {(std::clamp(std::min(first, second), 0, lastUserX) & ~7) >> shift,
                     (std::clamp(std::max(first, second), 0, lastUserX) | 7) >> shift});
}

void Graphics::setTopAndBottom(int first, int second) {
    setPoint(Heights, {std::clamp(std::max(first, second), 0, lastUserY) / 2,
                       std::clamp(std::min(first, second), 0, lastUserY) / 2});
}

Point Graphics::pixelOf(Point place) const {
    const unsigned shift = 2 - screen_.layout().mode;
    const int towardsZero = place.x < 0 ? (1 << shift) - 1 : 0;
    const Point onScreen = Point((place.x + towardsZero) >> shift << shift, place.y / 2 * 2) + origin();
    return {onScreen.x >> shift, onScreen.y >> 1};
}

Graphics::Brush Graphics::brush() const {
    const std::optional<u8> background = style(Transparent, 0) != 0 ? std::nullopt : std::optional(paper());
    return {screen_.layout(), window(), screen_.inkMode(), pen(), background, style(LineMask, 0xFF)};
}

inline void Graphics::putPixel(const Brush& brush, int x, int y, bool inked) {
    if (inked || brush.paper)
        screen_.write(brush.layout.pixelAddress(x, y), inked ? brush.pen : *brush.paper, brush.layout.pixelMask(x),
                      brush.how);
}

void Graphics::plot(Point place) {
    moveTo(place);
    const Point pixel = pixelOf(place);
    if (!window().holds(pixel.x, pixel.y)) return;
    const ScreenLayout layout = screen_.layout();
    screen_.write(layout.pixelAddress(pixel.x, pixel.y), pen(), layout.pixelMask(pixel.x), screen_.inkMode());
    hardware_.spend(hardware_.times.pixel);
}

u8 Graphics::test(Point place) {
    moveTo(place);
    const Point pixel = pixelOf(place);
    const ScreenLayout layout = screen_.layout();
    if (!window().holds(pixel.x, pixel.y)) return layout.decode(paper());
    hardware_.spend(hardware_.times.testedPixel);
    return screen_.read(layout.pixelAddress(pixel.x, pixel.y), layout.pixelMask(pixel.x));
}

void Graphics::drawTo(Point place) {
    const Point from = pixelOf(cursor());
    const Point to = pixelOf(place);
    moveTo(place);
    const bool evenRuns = hardware_.is464();
    const bool steep = std::abs(to.y - from.y) >= std::abs(to.x - from.x) + (evenRuns ? 1 : 0);
    const int along = steep ? to.y - from.y : to.x - from.x;
    const int across = steep ? to.x - from.x : to.y - from.y;
    const bool forwards = along > 0;
    const int length = std::abs(along);
    const int rise = std::abs(across);
    Stroke stroke{forwards ? from : to, steep, (across < 0) == forwards ? -1 : 1, 0, length};
    if (style(DrawsFirstPoint, 0xFF) == 0) forwards ? ++stroke.first : --stroke.last;

    Brush drawing = brush();
    i64 time = hardware_.times.lineStart;
    int start = 0;
    int remainder = (rise + 1) / 2;
    for (int run = 0; run <= rise; ++run) {
        int end = length + 1;
        if (evenRuns) {
            // The pixels are dealt out evenly to the runs, where the later models make the first and the last half as
            // long.
            remainder += (length + 1) % (rise + 1);
            const bool longer = remainder > rise + 1;
            if (longer) remainder -= rise + 1;
            end = start + (length + 1) / (rise + 1) + (longer ? 1 : 0);
        } else if (run < rise) {
            end = static_cast<int>((i64{run + 1} * length - length / 2 + rise - 1) / rise);
        }
        time += drawRun(drawing, stroke, run, start, end);
        start = end;
    }
    setStyle(LineMask, drawing.mask);
    hardware_.spend(time);
}

int Graphics::drawRun(Brush& brush, const Stroke& stroke, int across, int from, int to) {
    const FirmwareTimes& times = hardware_.times;
    const auto [left, right, top, bottom] = brush.window;
    const int origin = stroke.steep ? stroke.start.y : stroke.start.x;
    const int side = (stroke.steep ? stroke.start.x : stroke.start.y) + across * stroke.direction;
    const int first = std::max(origin + std::max(from, stroke.first), stroke.steep ? bottom : left);
    const int last = std::min(origin + std::min(to - 1, stroke.last), stroke.steep ? top : right);
    const int lowSide = stroke.steep ? left : bottom;
    const int highSide = stroke.steep ? right : top;
    if (first > last || side < lowSide || side > highSide) {
        // Runs cost less, or nothing, once the line has left the window for good.
        const bool gone =
            origin + from > (stroke.steep ? top : right) || (stroke.direction > 0 ? side > highSide : side < lowSide);
        return gone ? times.leavingRun : times.approachingRun;
    }
    for (int place = first; place <= last; ++place) {
        brush.mask = std::rotl(brush.mask, 1);
        putPixel(brush, stroke.steep ? side : place, stroke.steep ? place : side, bit(brush.mask, 0));
    }
    const int pixels = last - first + 1;
    if (stroke.steep) return times.verticalRun + pixels * times.verticalPixel;
    const int further = std::max(pixels - 8, 0);
    return times.horizontalRun + (pixels - further) * times.horizontalPixel[brush.layout.mode] +
           further * times.furtherPixel[brush.layout.mode];
}

void Graphics::drawStraight(Point from, bool upwards, int last, u8 ink) {
    constexpr int endless = 0x7FFF;
    Brush solid{screen_.layout(), {0, endless, endless, 0}, screen_.inkMode(), ink, std::nullopt, 0xFF};
    const int length = last - (upwards ? from.y : from.x);
    hardware_.spend(drawRun(solid, {from, upwards, 1, 0, length}, 0, 0, length + 1));
}

void Graphics::write(u8 code) {
    const Brush drawing = brush();
    const Point corner = pixelOf(cursor());
    const Glyph glyph = glyphs_.glyph(code);
    int inside = 0;
    int skipped = 0;
    for (int row = 0; row < 8; ++row) {
        for (int x = 0; x < 8; ++x) {
            if (!drawing.window.holds(corner.x + x, corner.y - row)) continue;
            putPixel(drawing, corner.x + x, corner.y - row, bit(glyph[row], 7 - x));
            ++inside;
            if (!drawing.paper && !bit(glyph[row], 7 - x)) ++skipped;
        }
    }
    moveTo(cursor() + Point(32 >> drawing.layout.mode, 0));
    const FirmwareTimes& times = hardware_.times;
    const int opaqueTime =
        inside == 8 * 8 ? times.graphicsGlyph : times.clippedGlyph + inside * times.clippedGlyphPixel;
    hardware_.spend(opaqueTime - skipped * times.skippedGlyphPixel);
}

void Graphics::clear() {
    const ScreenLayout layout = screen_.layout();
    const auto [left, right, top, bottom] = window();
    screen_.flood(layout.pixelAddress(left, top), low8((right - left + 1) >> (layout.mode + 1)), low8(top - bottom + 1),
                  paper());
    moveTo({});
}

void Graphics::flood(u8 ink) {
    const Brush drawing = brush();
    const auto open = [&](Point pixel) {
        if (!drawing.window.holds(pixel.x, pixel.y)) return false;
        const u8 byte = hardware_.banked[drawing.layout.pixelAddress(pixel.x, pixel.y)];
        const u8 mask = drawing.layout.pixelMask(pixel.x);
        return ((byte ^ ink) & mask) != 0 && ((byte ^ drawing.pen) & mask) != 0;
    };
    i64 time = 0;
    std::vector<Point> seeds{pixelOf(cursor())};
    while (!seeds.empty()) {
        Point pixel = seeds.back();
        seeds.pop_back();
        if (!open(pixel)) continue;
        while (pixel.y > drawing.window.bottom && open({pixel.x, pixel.y - 1})) --pixel.y;
        time += hardware_.times.floodColumn[drawing.layout.mode];
        for (std::array<bool, 2> wasOpen{}; open(pixel); ++pixel.y) {
            screen_.setPixels(drawing.layout.pixelAddress(pixel.x, pixel.y), ink, drawing.layout.pixelMask(pixel.x),
                              Screen::InkMode::Replace);
            time += hardware_.times.floodPixel;
            for (const int side : {0, 1}) {
                const Point neighbour{pixel.x + 2 * side - 1, pixel.y};
                const bool isOpen = open(neighbour);
                if (isOpen && !wasOpen[side]) seeds.push_back(neighbour);
                wasOpen[side] = isOpen;
            }
        }
    }
    hardware_.spend(time);
}

}  // namespace polybasic::locomotive
