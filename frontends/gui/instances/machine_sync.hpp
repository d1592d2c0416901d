#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Keeps the editor's text and the media's files up to date with the current machine.
class MachineSync {
public:
    MachineSync(const Instances& instances, ActionQueue& actions) : instances_(instances), actions_(actions) {}

    /// Looks a few times a second. `now` is in seconds.
    void update(double now);

private:
    const Instances& instances_;
    ActionQueue& actions_;
    double nextLookAt_ = 0;
    u64 mediaWrites_ = 0;
    bool flushFailed_ = false;
};

}  // namespace polybasic::gui
