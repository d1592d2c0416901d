#pragma once

#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// Notices where the active machines stop, and shows it: a fault in a dialog, a breakpoint in the layout that suits it.
class StopMonitor {
public:
    StopMonitor(const Instances& instances, Layouts& layouts, FileOpener& files, Dialogs& dialogs)
        : instances_(instances), layouts_(layouts), files_(files), dialogs_(dialogs) {}

    /// Returns whether any of them has paused, gone on or met an error since the last call.
    bool update();

private:
    void showStop();
    void showFault(MachineInstance& instance, std::string fault);

    const Instances& instances_;
    Layouts& layouts_;
    FileOpener& files_;
    Dialogs& dialogs_;
    bool cameFromBasic_ = false;
    std::string events_;
};

}  // namespace polybasic::gui
