#pragma once

#include <array>

#include "core/base/types.hpp"

namespace polybasic {

/// 256 glyphs of 8 rows, top row first, leftmost pixel in bit 7.
using Font = std::array<u8, 2048>;

/// Draws the glyphs of a `.glyphs` file into the font, over those already there. The name is the file's path below
/// dialects/, such as "lm80c/symbols.glyphs".
///
/// A sheet is made of strips. A strip is a line of hexadecimal codes, then 8 lines that hold one row of each glyph,
/// separated by blanks: `#` is ink and `.` is paper. Lines that start with `;` are comments.
void drawGlyphs(Font& font, std::string_view sheetName);

}  // namespace polybasic
