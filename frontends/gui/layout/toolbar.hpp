#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/host/theme.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/instances/speed.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// The pickers of machine and engine, the buttons that run and step, and the speed.
class Toolbar {
public:
    Toolbar(const Commands& commands, const Instances& instances, const Layouts& layouts, MachineCatalogue& catalogue,
            MachineSwitcher& switcher, Speed& speed, ActionQueue& actions)
        : commands_(commands),
          instances_(instances),
          layouts_(layouts),
          catalogue_(catalogue),
          switcher_(switcher),
          speed_(speed),
          actions_(actions) {}

    void draw();

private:
    void commandButton(const char* text, std::string_view commandName, bool lit = false, ImU32 light = colour::accent);
    void drawMachinePicker();
    void drawEnginePicker();
    void drawSpeed();

    const Commands& commands_;
    const Instances& instances_;
    const Layouts& layouts_;
    MachineCatalogue& catalogue_;
    MachineSwitcher& switcher_;
    Speed& speed_;
    ActionQueue& actions_;
};

}  // namespace polybasic::gui
