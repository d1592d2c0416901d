#pragma once

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// "Who did this?": takes the current machine back to the last change of something, and shows who is about to make it.
class ChangeFinder {
public:
    static constexpr const char* menuItem = "Who did this?";

    ChangeFinder(const Instances& instances, Layouts& layouts, Dialogs& dialogs, Notices& notices)
        : instances_(instances), layouts_(layouts), dialogs_(dialogs), notices_(notices) {}

    /// It looks for an instruction in the Hardware layout, and elsewhere for a statement. A long search can be given
    /// up.
    void find(const Probe& probe);

private:
    void finish(MachineInstance& instance, ChangeSearch& search);

    const Instances& instances_;
    Layouts& layouts_;
    Dialogs& dialogs_;
    Notices& notices_;
};

}  // namespace polybasic::gui
