#pragma once

#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/layout/areas.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/layout/menu_bar.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/layout/status_bar.hpp"
#include "frontends/gui/layout/toolbar.hpp"
#include "frontends/gui/panels/panel_registry.hpp"

namespace polybasic::gui {

/// Lays the window out: menus, toolbar, status bar, and between them the panels of the current layout.
class Workbench {
public:
    Workbench(MenuBar& menuBar, Toolbar& toolbar, StatusBar& statusBar, PanelRegistry& panels, const Layouts& layouts,
              Navigator& navigator, Settings& settings)
        : menuBar_(menuBar),
          toolbar_(toolbar),
          statusBar_(statusBar),
          panels_(panels),
          layouts_(layouts),
          navigator_(navigator),
          settings_(settings) {}

    void draw();

private:
    void drawArea(const Area& area, ImVec2 origin, ImVec2 size);
    void drawSplit(const Area& area, ImVec2 origin, ImVec2 size);
    void drawTabRow(const std::vector<std::string>& names, const std::string& shown, const std::string& key);
    void drawTabs(const Area& area, ImVec2 origin, ImVec2 size);

    MenuBar& menuBar_;
    Toolbar& toolbar_;
    StatusBar& statusBar_;
    PanelRegistry& panels_;
    const Layouts& layouts_;
    Navigator& navigator_;
    Settings& settings_;
};

}  // namespace polybasic::gui
