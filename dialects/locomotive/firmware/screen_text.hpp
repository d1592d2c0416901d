#pragma once

#include <string>

#include "dialects/locomotive/memory/banked_ram.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic {
class CpcGateArray;
}

namespace polybasic::locomotive {

/// The text that the screen's pixels show, one UTF-8 string a row. A cell of one pen is a blank, a cell of two pens
/// is the glyph that either forms, among the 256 of `font` and then the user's own, and any other is a shaded block.
std::vector<std::string> readScreenText(const CpcGateArray& video, ByteView font, BankedRam ram, Version version);

}  // namespace polybasic::locomotive
