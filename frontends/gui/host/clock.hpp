#pragma once

#include <chrono>

namespace polybasic::gui {

/// The host's clock, in seconds.
inline double hostTime() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace polybasic::gui
