#pragma once

#include "core/video/video_source.hpp"

namespace polybasic {

/// Pixels that are about twice as tall as wide count twice, so that a file has the display's shape.
int shownHeightOf(const Picture& picture);
/// That many rows, with three bytes to a pixel.
Bytes rgbRowsOf(const Picture& picture);
/// The picture's own rows, with four bytes to a pixel.
Bytes rgbaOf(const Picture& picture);

}  // namespace polybasic
