#pragma once

#include "core/video/video_source.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// The part of a view that lies under a pixel.
struct VideoSpot {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    /// Within the "vram" space. Nothing for what is not in memory, such as a palette.
    std::optional<u32> address;
    std::string description;
};

/// One way of looking at video memory. Both functions read the machine as it is when they are called, and change
/// nothing. `spotAt` takes a pixel of the picture.
struct VideoView {
    std::string name;
    std::function<Picture()> draw;
    std::function<VideoSpot(int x, int y)> spotAt;
};

/// The views of the machine's video chips. They must not outlive it.
std::vector<VideoView> videoViewsOf(const Machine& machine);

// One for each kind of chip; each adds nothing if the board has none.
void addTms9918Views(std::vector<VideoView>& views, const Board& board);
void addCpcViews(std::vector<VideoView>& views, const Board& board);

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
