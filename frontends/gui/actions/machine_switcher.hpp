#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/compared_machines.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Changes the current machine, and takes its media and perhaps the program along.
class MachineSwitcher {
public:
    MachineSwitcher(Instances& instances, ComparedMachines& compared, MachineCatalogue& catalogue,
                    UnsavedWork& unsavedWork, Settings& settings, Dialogs& dialogs, Notices& notices,
                    ActionQueue& actions);

    /// The machine that is left stands still. Throws an InputError, and stays, if the new one cannot be built.
    void switchTo(const MachineConfig& config, bool mayCarryProgram = true);
    /// Says so if the firmware that it needs is missing, and offers to add it.
    void choose(
        const MachineConfig& config, const Action& then = [] {});
    /// Copies the known ROMs of a file, archive or folder to the data folder. Returns false if it holds none.
    bool addRoms(const std::string& path);
    void chooseAndAddRoms(const Action& then = [] {});
    /// The same engine as now, where that machine has it.
    [[nodiscard]] MachineConfig configFor(const CatalogueEntry& entry) const;

private:
    void enter(MachineInstance& instance);
    void carryProgramFrom(MachineInstance& left);

    Instances& instances_;
    ComparedMachines& compared_;
    MachineCatalogue& catalogue_;
    UnsavedWork& unsavedWork_;
    Settings& settings_;
    Dialogs& dialogs_;
    Notices& notices_;
    ActionQueue& actions_;
    /// For each machine, the engine that was last in use and so holds its media.
    std::map<std::string, MachineInstance*> holders_;
};

}  // namespace polybasic::gui
