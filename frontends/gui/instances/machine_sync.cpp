#include "frontends/gui/instances/machine_sync.hpp"

#include <utility>

namespace polybasic::gui {

void MachineSync::updateDocument(MachineInstance& instance) {
    Document& document = instance.document;
    const std::string title = document.title();
    const bool hadFile = !document.path().empty();
    document.follow(instance.live);
    if (hadFile && document.path().empty())
        notices_.show(fmt::format("The machine holds another program now; {} is left as it was", title));
    instance.fileConflicts = document.fileHasChanged();
    if (!instance.fileConflicts || document.unsaved()) return;
    document.reload();
    instance.fileConflicts = false;
    notices_.show(title + " has been changed by another program, and read again; F5 runs it");
}

void MachineSync::update(double now) {
    constexpr double intervalSeconds = 0.25;
    if (now < nextLookAt_) return;
    nextLookAt_ = now + intervalSeconds;
    MachineInstance& instance = instances_.current();
    actions_.runNow([&] { updateDocument(instance); });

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
