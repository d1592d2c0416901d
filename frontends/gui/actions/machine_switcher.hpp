#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/compared_machines.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Changes the current machine, and takes its default media and perhaps the program along.
class MachineSwitcher {
public:
    MachineSwitcher(Instances& instances, ComparedMachines& compared, UnsavedWork& unsavedWork, Settings& settings,
                    Notices& notices, ActionQueue& actions);

    /// The machine that is left stands still. Throws an InputError, and stays, if the new one cannot be built.
    void switchTo(const MachineConfig& config);
    /// The same engine as now, where that machine has it.
    [[nodiscard]] MachineConfig configFor(const CatalogueEntry& entry) const;

private:
    void enter(MachineInstance& instance);
    void carryProgramFrom(MachineInstance& left);

    Instances& instances_;
    ComparedMachines& compared_;
    UnsavedWork& unsavedWork_;
    Settings& settings_;
    Notices& notices_;
    ActionQueue& actions_;
};

}  // namespace polybasic::gui
