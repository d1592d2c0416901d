#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"

namespace polybasic::gui {

/// The menus, and the buttons that choose the layout.
class MenuBar {
public:
    MenuBar(const Commands& commands, const MachineCatalogue& catalogue, Settings& settings, FileOpener& files,
            ActionQueue& actions)
        : commands_(commands), catalogue_(catalogue), settings_(settings), files_(files), actions_(actions) {}

    void draw();

private:
    void drawCommands(std::string_view menu);
    void drawRecentFiles();
    void drawScales();
    void drawExamples();
    /// Without an entry, they are for comparing.
    void drawExampleItems(const std::vector<Example>& examples, const CatalogueEntry* entry);
    void drawLayoutButtons();

    const Commands& commands_;
    const MachineCatalogue& catalogue_;
    Settings& settings_;
    FileOpener& files_;
    ActionQueue& actions_;
};

}  // namespace polybasic::gui
