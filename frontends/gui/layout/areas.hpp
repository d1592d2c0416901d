#pragma once

#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// A group of tabs, or two areas and the splitter between them.
struct Area {
    /// Its name in the settings.
    std::string key;
    std::vector<std::string> panels;
    std::vector<Area> halves;
    bool sideBySide = false;
    /// The first half's, until the user moves the splitter.
    float share = 0.5F;
};

/// Where a layout puts its panels. Only Play can do without its side panel.
const Area& areasOf(Layout layout, bool withSidePanel);

}  // namespace polybasic::gui
