#pragma once

#include "core/video/video_source.hpp"
#include "machines/machine.hpp"

namespace polybasic {

/// One place of the text screen. Colours are 0xAARRGGBB.
struct TextCell {
    bool operator==(const TextCell&) const = default;

    char32_t character = U' ';
    u32 ink = 0xFFFFFFFF;
    u32 paper = 0xFF000000;
};

using TextScreen = std::vector<std::vector<TextCell>>;

/// The text that the engine reads from the display, row by row, in the colours that the picture has there.
/// What is drawn and is no character, such as a cursor, a sprite or a line, becomes quarter blocks.
TextScreen textScreenOf(const Machine& machine);

/// The picture with only its two colours left of each character, so that it is the same whatever the font.
Picture pictureWithoutGlyphs(const Machine& machine);

}  // namespace polybasic
