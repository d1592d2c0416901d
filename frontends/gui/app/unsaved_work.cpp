// The file actions that see to it that nothing is dropped silently.

#include <algorithm>

#include "frontends/common/command_line.hpp"
#include "frontends/gui/app/file_actions.hpp"

namespace polybasic::gui {
namespace {

bool existsOnlyInMemory(const MediaBay::Status& status) { return status.unsaved && status.path.empty(); }

/// A machine's own disk may have passed to its other engine.
bool hasUnsavedProgram(const Desk& desk, Station& station) {
    station.document.follow(station.live);
    return station.document.unsaved() && std::ranges::none_of(desk.stations(), [&](const auto& holder) {
               return holder->model.machine == station.model.machine && station.document.isOnMedium(holder->machine());
           });
}

void guardDocument(Desk& desk, Station& station, const Deed& then) {
    if (!hasUnsavedProgram(desk, station)) return then();
    desk.ask("Unsaved program",
             fmt::format("The program \"{}\" on the {} has changes that are in no file.", station.document.title(),
                         station.title()),
             {{"Save", [&desk, &station, then] { saveDocument(desk, station, false, then); }},
              {"Discard", then},
              {"Cancel"}});
}

void guardMedium(Desk& desk, Station& station, const std::string& slot, const Deed& then) {
    for (const MediaBay::Status& status : station.machine().media().statuses()) {
        if (status.slot.name != slot || !existsOnlyInMemory(status)) continue;
        return desk.ask("Unsaved " + slot,
                        fmt::format("The {} of the {} has been written to, and is in no file.", slot, station.title()),
                        {{"Save", [&desk, &station, slot, then] { saveMedium(desk, station, slot, then); }},
                         {"Discard", then},
                         {"Cancel"}});
    }
    then();
}

std::string rescuePath(const Station& station, std::string_view ending) {
    const std::string folder = dataFolder() + "/recovered";
    createFolders(folder);
    for (int number = 1;; ++number) {
        std::string path = fmt::format("{}/{}-{}{}", folder, fileStem(station.model.machine), number, ending);
        if (fileExists(path)) continue;
        tell("unsaved work is kept in " + path);
        return path;
    }
}

}  // namespace

void replaceDocument(Desk& desk, const Deed& replace) { guardDocument(desk, desk.station(), replace); }

void replaceMedium(Desk& desk, const std::string& slot, const Deed& replace) {
    guardMedium(desk, desk.station(), slot, replace);
}

void saveDocument(Desk& desk, Station& station, bool asksForName, const Deed& then) {
    const auto save = [&desk, &station, then](const std::string& path) {
        station.document.save(path);
        desk.notify("Saved " + path);
        then();
    };
    if (!asksForName && !station.document.path().empty()) return save(std::string(station.document.path()));
    desk.chooseFile(
        {"Save the program", FileRequest::Purpose::Write, fileStem(station.document.title()) + ".bas", save});
}

void saveMedium(Desk& desk, Station& station, const std::string& slot, const Deed& then) {
    desk.chooseFile({"Save the " + slot, FileRequest::Purpose::Write, slot + ".img",
                     [&station, slot, then](const std::string& path) {
                         station.machine().media().saveAs(slot, path);
                         std::erase(station.defaultSlots, slot);
                         then();
                     }});
}

void quit(Desk& desk) {
    if (desk.dialogs.current() != nullptr) return;
    Deed next = [&desk] { desk.quitting = true; };
    for (const auto& station : desk.stations()) {
        try {
            station->machine().media().flush();
        } catch (const InputError& error) {
            next = [&desk, next, cause = std::string(error.what())] {
                desk.ask("A medium cannot be saved", cause, {{"Quit anyway", next}, {"Cancel"}});
            };
        }
        for (const MediaBay::Status& status : station->machine().media().statuses())
            next = [&desk, &station = *station, slot = status.slot.name, next] {
                guardMedium(desk, station, slot, next);
            };
        next = [&desk, &station = *station, next] { guardDocument(desk, station, next); };
    }
    next();
}

void rescueUnsavedWork(Desk& desk) {
    for (const auto& station : desk.stations()) {
        try {
            Document& document = station->document;
            const bool unsaved = hasUnsavedProgram(desk, *station);
            const bool diverged = document.diverged();
            if (unsaved) document.save(rescuePath(*station, ".bas"));
            if (diverged) {
                document.takeMachineProgram();
                document.save(rescuePath(*station, ".bas"));
            }
            MediaBay& media = station->machine().media();
            for (const MediaBay::Status& status : media.statuses()) {
                if (existsOnlyInMemory(status)) media.saveAs(status.slot.name, rescuePath(*station, ".img"));
            }
            media.flush();
        } catch (const InputError& error) {
            tell(error.what());
        }
    }
}

}  // namespace polybasic::gui
