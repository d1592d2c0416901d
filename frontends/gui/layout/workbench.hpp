#pragma once

#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {

/// Lays the window out: menus, toolbar, status bar, and between them the panels of the chosen arrangement.
class Workbench {
public:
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

    explicit Workbench(Desk& desk) : desk_(desk) {}

    void draw();

private:
    void drawArea(const Area& area, ImVec2 origin, ImVec2 size);
    void drawSplit(const Area& area, ImVec2 origin, ImVec2 size);
    void drawTabs(const Area& area, ImVec2 origin, ImVec2 size);
    Panel& panelNamed(const std::string& name);

    Desk& desk_;
    /// Each machine has its own, so that each finds its views as it left them.
    std::map<std::pair<const Station*, std::string>, std::unique_ptr<Panel>> panels_;
};

/// The areas of the desk's arrangement.
const Workbench::Area& areasOf(const Desk& desk);

void drawMenuBar(Desk& desk);
void drawToolbar(Desk& desk);
void drawStatusBar(Desk& desk);

}  // namespace polybasic::gui
