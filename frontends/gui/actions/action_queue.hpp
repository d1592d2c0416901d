#pragma once

#include "frontends/gui/dialogs/dialogs.hpp"

namespace polybasic::gui {

/// Panels change nothing that can fail while they draw: they post it here, to be run after the frame.
class ActionQueue {
public:
    explicit ActionQueue(Dialogs& dialogs) : dialogs_(dialogs) {}

    void post(Action action) { pending_.push_back(std::move(action)); }
    /// Returns whether there was anything to run.
    bool runPending();
    /// An InputError becomes a message to the user.
    void runNow(const Action& action);

private:
    Dialogs& dialogs_;
    std::vector<Action> pending_;
};

}  // namespace polybasic::gui
