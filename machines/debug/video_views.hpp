#pragma once

#include "core/video/video_source.hpp"
#include "machines/debug/shape.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// The part of a view that lies under a pixel.
struct VideoSpot {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    /// Within `space`. Nothing for what is not in memory, such as a palette.
    std::optional<u32> address;
    std::string description;
    std::string space = "vram";
};

/// Words on a view, around this pixel.
struct VideoLabel {
    int x = 0;
    int y = 0;
    std::string text;
};

/// One way of looking at video memory. Both functions read the machine as it is when they are called, and change
/// nothing. `spotAt` takes a pixel of the picture.
struct VideoView {
    std::string name;
    std::function<Picture()> draw;
    std::function<VideoSpot(int x, int y)> spotAt;
    /// The width and height of its cells. Null if it has none.
    std::function<std::pair<int, int>()> grid;
    /// The shape there that can be drawn in, if any. May be null.
    std::function<std::optional<Shape>(int x, int y)> shapeAt;
    /// May be null.
    std::function<std::vector<VideoLabel>()> labels;
};

struct SpriteEntry {
    unsigned number = 0;
    /// Of its four bytes in "vram".
    u32 address = 0;
    int x = 0;
    int y = 0;
    unsigned pattern = 0;
    unsigned colour = 0;
    /// Why it is not seen, or not whole. Empty if it is.
    std::string remark;
    Shape shape;
};
/// Empty if the machine has no sprites.
std::vector<SpriteEntry> spritesOf(const Machine& machine);

/// Where the video chip's beam is.
struct Beam {
    /// In the machine's picture; outside it while the beam flies back.
    int x = 0;
    int y = 0;
    std::string description;
};
/// Nothing for a picture that is not made by a beam. The chip catches up, as whenever somebody looks.
std::optional<Beam> beamOf(const Machine& machine);

/// The views of the machine's video chips. They must not outlive it.
std::vector<VideoView> videoViewsOf(const Machine& machine);

// One for each kind of chip; each adds nothing if the board has none.
void addTms9918Views(std::vector<VideoView>& views, const Board& board);
void addCpcViews(std::vector<VideoView>& views, const Board& board);
void addCpcSymbolView(std::vector<VideoView>& views, const Machine& machine);
std::optional<Beam> beamOfTms9918(const Board& board);
std::optional<Beam> beamOfCpc(const Board& board);

/// Swatches in rows of four. `describe` gives one's label and its whole description.
VideoView paletteView(int count, const std::function<u32(int)>& rgbOf,
                      const std::function<std::pair<std::string, std::string>(int)>& describe);

/// A picture whose pixels come from a function of x and y.
template <class Paint>
Picture paintPicture(int width, int height, Paint paint, double pixelAspect = 1) {
    Picture picture{width, height, pixelAspect};
    picture.pixels.reserve(static_cast<std::size_t>(width) * height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) picture.pixels.push_back(paint(x, y));
    }
    return picture;
}

}  // namespace polybasic
