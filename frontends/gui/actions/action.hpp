#pragma once

#include <functional>

namespace polybasic::gui {

/// Something to be done for the user. It may throw an InputError.
using Action = std::function<void()>;

}  // namespace polybasic::gui
