#include "frontends/gui/instances/default_media.hpp"

#include <algorithm>

namespace polybasic::gui {
namespace {

std::string defaultMediaFolder() { return dataFolder() + "/disks"; }

}  // namespace

void releaseFromOthers(const Instances& instances, const std::string& path) {
    for (const auto& other : instances.all()) {
        for (const MediaBay::Status& held : other->machine().media().statuses()) {
            const bool isThat = !held.path.empty() && (held.path == path || isSameFile(held.path, path));
            if (isThat && other.get() != &instances.current()) other->machine().media().eject(held.slot.name);
        }
    }
}

bool handOverMedia(MachineInstance& from, MachineInstance& to) {
    MediaBay &source = from.machine().media(), &target = to.machine().media();
    bool handed = false;
    for (const MediaBay::Status& status : source.statuses()) {
        const std::string& slot = status.slot.name;
        const std::vector<MediaBay::Status> held = target.statuses();
        const auto present = std::ranges::find(held, slot, [](const MediaBay::Status& each) { return each.slot.name; });
        if (present == held.end() || (present->unsaved && present->path.empty())) continue;
        std::erase(to.defaultSlots, slot);
        if (std::ranges::count(from.defaultSlots, slot) > 0) {
            to.defaultSlots.push_back(slot);
            continue;
        }
        if (!status.path.empty()) {
            source.eject(slot);
            target.attach(slot, status.path);
        } else if (status.filled && !status.takesFolder) {
            target.insert(slot, {source.contents(slot)});
        } else {
            target.eject(slot);
        }
        handed = handed || status.filled;
        to.debugger().timeline().touch();
    }
    return handed;
}

std::string defaultMediumPath(const MachineInstance& instance, const MediaBay::Status& status) {
    std::string name = instance.machine().profile().id + "-" + status.slot.name;
    std::ranges::replace(name, '/', '_');
    return fmt::format("{}/{}{}", defaultMediaFolder(), name, status.takesFolder ? "" : ".img");
}

void chooseDefaultMedia(MachineInstance& instance) {
    for (const MediaBay::Status& status : instance.machine().media().statuses()) {
        // A folder changes how a machine starts, so it is only attached on request.
        if (status.slot.startsBlank && !status.takesFolder && status.path.empty())
            instance.defaultSlots.push_back(status.slot.name);
    }
}

void takeDefaultMedia(const Instances& instances, Notices& notices) {
    MachineInstance& instance = instances.current();
    MediaBay& media = instance.machine().media();
    for (const MediaBay::Status& status : media.statuses()) {
        const std::string& slot = status.slot.name;
        const std::string path = defaultMediumPath(instance, status);
        if (std::ranges::count(instance.defaultSlots, slot) == 0 || status.path == path) continue;
        try {
            releaseFromOthers(instances, path);
            createFolders(defaultMediaFolder());
            media.attach(slot, path);
        } catch (const InputError& error) {
            std::erase(instance.defaultSlots, slot);
            notices.show(fmt::format("Changes to the {} stay in memory: {}", slot, error.what()));
            try {
                media.insert(slot, {readImage(path)});
            } catch (const InputError&) {
                media.insertBlank(slot);
            }
        }
        instance.debugger().timeline().touch();
    }
    // A machine looks for its drives as it starts.
    if (instance.machine().now() == 0) instance.machine().restart();
}

}  // namespace polybasic::gui
