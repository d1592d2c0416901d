#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Keeps the editor's text and the media's files up to date with the current machine, and the text with its file.
class MachineSync {
public:
    MachineSync(const Instances& instances, Dialogs& dialogs, Notices& notices, ActionQueue& actions)
        : instances_(instances), dialogs_(dialogs), notices_(notices), actions_(actions) {}

    /// Looks a few times a second. `now` is in seconds.
    void update(double now);

private:
    void updateDocument(MachineInstance& instance);

    const Instances& instances_;
    Dialogs& dialogs_;
    Notices& notices_;
    ActionQueue& actions_;
    double nextLookAt_ = 0;
};

}  // namespace polybasic::gui
