#pragma once

#include "core/base/text.hpp"

namespace polybasic::gui {

/// The last part of a path, fit to be shown.
inline std::string shownFileName(const std::string& path) { return withoutControls(path.substr(path.rfind('/') + 1)); }

}  // namespace polybasic::gui
