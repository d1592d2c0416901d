#include "frontends/gui/instances/machine_sync.hpp"
#include "frontends/gui/instances/default_media.hpp"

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
    MachineInstance& instance = instances_.current();
    MediaBay& media = instance.machine().media();
    for (const auto& each : instances_.all()) each->machine().media().saveWhenDue(now);
    if (now < nextLookAt_) return;
    nextLookAt_ = now + intervalSeconds;
    actions_.runNow([&] { updateDocument(instance); });

    if (!instance.debugger().paused() && media.refresh()) instance.debugger().timeline().touch();
    const std::vector<std::string> notices = media.takeNotices();
    for (const std::string& notice : notices) {
        // That work is not being saved must not slip by in the status bar.
        if (notice.find("tried again") != std::string::npos)
            dialogs_.ask("A medium cannot be saved", withoutControls(notice), {{"OK"}});
    }
    for (const MediaBay::Status& status : media.statuses()) {
        // A default medium whose file was changed by another program has moved to a file of its own.
        if (!status.path.empty() && status.path != defaultMediumPath(instance, status))
            std::erase(instance.defaultSlots, status.slot.name);
    }
    if (!notices.empty()) notices_.show(joined(notices, "; "));
}

}  // namespace polybasic::gui
