#include "frontends/gui/app/default_media.hpp"

#include <algorithm>

namespace polybasic::gui {
namespace {

std::string defaultMediaFolder() { return dataFolder() + "/disks"; }

void takeFromOthers(const Desk& desk, const std::string& path) {
    for (const auto& other : desk.stations()) {
        for (const MediaBay::Status& held : other->machine().media().statuses()) {
            if (held.path == path) other->machine().media().eject(held.slot.name);
        }
    }
}

}  // namespace

std::string defaultMediumPath(const Station& station, const MediaBay::Status& status) {
    std::string name = station.machine().profile().id + "-" + status.slot.name;
    std::ranges::replace(name, '/', '_');
    return fmt::format("{}/{}{}", defaultMediaFolder(), name, status.takesFolder ? "" : ".img");
}

void chooseDefaultMedia(Station& station) {
    for (const MediaBay::Status& status : station.machine().media().statuses()) {
        // A folder changes how a machine starts, so it is only attached on request.
        if (status.slot.startsBlank && !status.takesFolder && status.path.empty())
            station.defaultSlots.push_back(status.slot.name);
    }
}

void takeDefaultMedia(Desk& desk) {
    Station& station = desk.station();
    MediaBay& media = station.machine().media();
    for (const MediaBay::Status& status : media.statuses()) {
        const std::string& slot = status.slot.name;
        const std::string path = defaultMediumPath(station, status);
        if (std::ranges::count(station.defaultSlots, slot) == 0 || status.path == path) continue;
        try {
            takeFromOthers(desk, path);
            createFolders(defaultMediaFolder());
            media.attach(slot, path);
        } catch (const InputError& error) {
            std::erase(station.defaultSlots, slot);
            desk.notify(fmt::format("Changes to the {} stay in memory: {}", slot, error.what()));
            try {
                media.insert(slot, {readImage(path)});
            } catch (const InputError&) {
                media.insertBlank(slot);
            }
        }
        station.debugger().timeline().touch();
    }
    // A machine looks for its drives as it starts.
    if (station.machine().now() == 0) station.machine().restart();
}

}  // namespace polybasic::gui
