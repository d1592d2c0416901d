#include "frontends/gui/actions/unsaved_work.hpp"

#include <algorithm>

#include "frontends/common/command_line.hpp"

namespace polybasic::gui {
namespace {

bool existsOnlyInMemory(const MediaBay::Status& status) { return status.unsaved && status.path.empty(); }

std::string rescuePath(const MachineInstance& instance, std::string_view ending) {
    const std::string folder = recoveredFolder();
    createFolders(folder);
    for (int number = 1;; ++number) {
        std::string path = fmt::format("{}/{}-{}{}", folder, fileStem(instance.config.machine), number, ending);
        if (fileExists(path)) continue;
        tell("unsaved work is kept in " + path);
        return path;
    }
}

}  // namespace

std::string recoveredFolder() { return dataFolder() + "/recovered"; }

/// A machine's own disk may have passed to its other engine.
bool UnsavedWork::hasUnsavedProgram(MachineInstance& instance) {
    instance.document.follow(instance.live);
    return instance.document.unsaved() && std::ranges::none_of(instances_.all(), [&](const auto& holder) {
               return holder->config.machine == instance.config.machine &&
                      instance.document.isOnMedium(holder->machine());
           });
}

void UnsavedWork::guardDocument(MachineInstance& instance, const Action& then) {
    if (!hasUnsavedProgram(instance)) return then();
    dialogs_.ask(
        "Unsaved program",
        fmt::format("The program \"{}\" on the {} has changes that are in no file.", instance.document.title(),
                    instance.title()),
        {{"Save", [this, &instance, then] { saveDocument(instance, false, then); }}, {"Discard", then}, {"Cancel"}});
}

void UnsavedWork::guardMedium(MachineInstance& instance, const std::string& slot, const Action& then) {
    for (const MediaBay::Status& status : instance.machine().media().statuses()) {
        if (status.slot.name != slot || !existsOnlyInMemory(status)) continue;
        return dialogs_.ask(
            "Unsaved " + slot,
            fmt::format("The {} of the {} has been written to, and is in no file.", slot, instance.title()),
            {{"Save", [this, &instance, slot, then] { saveMedium(instance, slot, then); }},
             {"Discard", then},
             {"Cancel"}});
    }
    then();
}

void UnsavedWork::replaceDocument(const Action& replace) { guardDocument(instances_.current(), replace); }

void UnsavedWork::replaceMedium(const std::string& slot, const Action& replace) {
    guardMedium(instances_.current(), slot, replace);
}

void UnsavedWork::saveDocument(MachineInstance& instance, bool asksForName, const Action& then) {
    const auto save = [this, &instance, then](const std::string& path) {
        instance.document.save(path);
        notices_.show("Saved " + path);
        then();
    };
    Document& document = instance.document;
    if (!asksForName && document.fileHasChanged()) {
        return dialogs_.ask("The file has changed",
                            fmt::format("{} has been changed by another program since it was read.", document.title()),
                            {{"Save as...", [this, &instance, then] { saveDocument(instance, true, then); }},
                             {"Overwrite it", [save, path = document.path()] { save(path); }},
                             {"Take the file's", [&document] { document.reload(); }},
                             {"Cancel"}});
    }
    if (!asksForName && !document.path().empty()) return save(std::string(document.path()));
    dialogs_.chooseFile(
        {"Save the program", FileRequest::Purpose::Write, fileStem(instance.document.title()) + ".bas", save});
}

void UnsavedWork::saveMedium(MachineInstance& instance, const std::string& slot, const Action& then) {
    dialogs_.chooseFile({"Save the " + slot, FileRequest::Purpose::Write, slot + ".img",
                         [&instance, slot, then](const std::string& path) {
                             instance.machine().media().saveAs(slot, path);
                             std::erase(instance.defaultSlots, slot);
                             then();
                         }});
}

void UnsavedWork::confirmQuit(const Action& quit) {
    if (dialogs_.isOpen()) return;
    Action next = quit;
    for (const auto& instance : instances_.all()) {
        try {
            instance->machine().media().flush();
        } catch (const InputError& error) {
            next = [this, next, cause = std::string(error.what())] {
                dialogs_.ask("A medium cannot be saved", cause, {{"Quit anyway", next}, {"Cancel"}});
            };
        }
        for (const MediaBay::Status& status : instance->machine().media().statuses())
            next = [this, &instance = *instance, slot = status.slot.name, next] { guardMedium(instance, slot, next); };
        next = [this, &instance = *instance, next] { guardDocument(instance, next); };
    }
    next();
}

bool UnsavedWork::rescue() {
    bool safe = true;
    for (const auto& instance : instances_.all()) {
        try {
            Document& document = instance->document;
            const bool unsaved = hasUnsavedProgram(*instance);
            const bool diverged = document.diverged();
            if (unsaved) document.save(rescuePath(*instance, ".bas"));
            if (diverged) {
                document.takeMachineProgram();
                document.save(rescuePath(*instance, ".bas"));
            }
            MediaBay& media = instance->machine().media();
            for (const MediaBay::Status& status : media.statuses()) {
                if (existsOnlyInMemory(status)) media.saveAs(status.slot.name, rescuePath(*instance, ".img"));
            }
            media.flush();
        } catch (const InputError& error) {
            tell(error.what());
            safe = false;
        }
    }
    return safe;
}

}  // namespace polybasic::gui
