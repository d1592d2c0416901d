#pragma once

#include <string>

#include "dialects/tiny/keywords.hpp"

namespace polybasic::tiny {

struct Keystroke {
    u8 code = 0;
    /// Where it starts in the text.
    std::size_t place = 0;
};

/// The keys that type a line whose keywords are spelled out, without its Enter. Characters with no key are left out.
std::vector<Keystroke> keystrokesOf(std::string_view text);

/// Stored bytes as the screen shows them: each keyword as its name and a blank.
std::string spelledOut(ByteView codes);

}  // namespace polybasic::tiny
