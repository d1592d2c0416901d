#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// A picture with its border. Pixels are 0xAARRGGBB, row by row from the top.
struct Picture {
    int width = 0;
    int height = 0;
    /// A pixel's width divided by its height, on the machine's own display.
    double pixelAspect = 1;
    std::vector<u32> pixels;
};

/// A device that makes a picture. Whether it is drawn must not change anything that a program or a saved state shows.
class VideoSource {
public:
    virtual ~VideoSource() = default;

    /// Off at first. While it is on, lines are drawn as the beam passes them.
    virtual void setDrawing(bool drawing) = 0;
    /// The last frame that was completed while drawing was on.
    [[nodiscard]] virtual const Picture& lastFrame() const = 0;
    /// A whole frame from the memory and registers as they are now, with no side effect.
    [[nodiscard]] virtual Picture still() const = 0;
    [[nodiscard]] virtual double framesPerSecond() const = 0;
};

}  // namespace polybasic
