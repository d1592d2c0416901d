#include "frontends/gui/instances/machine_sync.hpp"

#include <utility>

namespace polybasic::gui {

void MachineSync::update(double now) {
    constexpr double intervalSeconds = 0.25;
    if (now < nextLookAt_) return;
    nextLookAt_ = now + intervalSeconds;
    MachineInstance& instance = instances_.current();
    instance.document.follow(instance.live);

    // A medium is written once the machine has left it alone for a moment.
    MediaBay& media = instance.machine().media();
    if (std::exchange(mediaWrites_, media.writeCount()) != media.writeCount()) {
        flushFailed_ = false;
    } else if (!flushFailed_) {
        flushFailed_ = true;
        actions_.runNow([&] {
            media.flush();
            flushFailed_ = false;
        });
    }
}

}  // namespace polybasic::gui
