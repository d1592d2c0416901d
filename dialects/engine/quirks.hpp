#pragma once

#include <string_view>

namespace polybasic {

/// An outright bug of a firmware. The native engine has it too, unless told to fix bugs.
struct Quirk {
    /// Such as "else-skip".
    std::string_view name;
    /// What the firmware does, and what happens instead with bugs fixed. One sentence each.
    std::string_view firmware;
    std::string_view fixed;
};

}  // namespace polybasic
