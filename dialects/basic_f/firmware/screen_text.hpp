#pragma once

#include <string>

#include "core/video/tms9918.hpp"
#include "dialects/basic_f/memory/workspace.hpp"

namespace polybasic::basic_f {

/// Bits of `at::screenFlags`.
enum ScreenFlag : u8 {
    Inserting = 0x01,
    ShowsControls = 0x02,
    Locked = 0x04,
    CursorShown = 0x08,
    CursorOutside = 0x10,
    Graphics2Mode = 0x20,
    MulticolourMode = 0x40,
    TextMode = 0x80,
};

inline constexpr u8 cursorCode = 0x1B;
inline constexpr u8 screenRows = 24;

/// The displayed name table as UTF-8, with the character under the cursor in its place.
std::vector<std::string> screenText(const Tms9918& video, const Workspace& workspace);

}  // namespace polybasic::basic_f
