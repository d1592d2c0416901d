#pragma once

#include <string_view>

namespace polybasic::tiny {

/// The two builds of the firmware. The one without a crystal has two more pins free.
struct Version {
    std::string_view clockName;
    unsigned pinCount = 0;
};

inline constexpr Version crystalVersion{"Ext Xtal", 2};
inline constexpr Version oscillatorVersion{"Int OSC", 4};

}  // namespace polybasic::tiny
