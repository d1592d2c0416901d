#pragma once

#include "frontends/gui/actions/machine_switcher.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// Saves and loads the state of the current machine. Each method may throw an InputError.
class StateFiles {
public:
    StateFiles(const Instances& instances, const MachineCatalogue& catalogue, MachineSwitcher& switcher,
               Layouts& layouts, Dialogs& dialogs, Notices& notices)
        : instances_(instances),
          catalogue_(catalogue),
          switcher_(switcher),
          layouts_(layouts),
          dialogs_(dialogs),
          notices_(notices) {}

    /// Switches to the machine and engine that the state is of.
    void load(const std::string& name, ByteView file);
    void saveAs();
    /// Each machine and engine has one quick state, in the data folder.
    void quickSave();
    [[nodiscard]] std::string quickStatePath() const;

private:
    const Instances& instances_;
    const MachineCatalogue& catalogue_;
    MachineSwitcher& switcher_;
    Layouts& layouts_;
    Dialogs& dialogs_;
    Notices& notices_;
};

}  // namespace polybasic::gui
