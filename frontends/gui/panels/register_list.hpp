#pragma once

#include "core/bus/device.hpp"

namespace polybasic::gui {

/// A table of these chips' registers, with what their values mean. It fills the rest of the panel.
void drawRegisters(const std::vector<const Device*>& chips);

}  // namespace polybasic::gui
