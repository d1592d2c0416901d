#pragma once

#include "core/video/video_source.hpp"

namespace polybasic {

/// Pixels that are about twice as tall as wide are doubled, so that the file has the display's shape.
Bytes encodePng(const Picture& picture);

}  // namespace polybasic
