#include "core/base/text.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/actions/unsaved_work.hpp"
#include "frontends/gui/app/file_names.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/instances/default_media.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/live/medium_programs.hpp"

namespace polybasic::gui {
namespace {

class MediaPanel final : public Panel {
    using Status = MediaBay::Status;

public:
    MediaPanel(MachineInstance& owner, const Instances& instances, const Commands& commands, UnsavedWork& unsavedWork,
               FileOpener& files, Dialogs& dialogs, Notices& notices, ActionQueue& actions)
        : Panel(owner),
          instances_(instances),
          commands_(commands),
          unsavedWork_(unsavedWork),
          files_(files),
          dialogs_(dialogs),
          notices_(notices),
          actions_(actions) {}

    [[nodiscard]] bool applies() const override { return !machine.profile().media.empty(); }

    void draw() override {
        if (machine.profile().settings["cartridge"].present()) drawCartridge();
        for (const Status& status : machine.media().statuses()) {
            ImGui::PushID(status.slot.name.c_str());
            label(status.slot.name, colour::blue);
            ImGui::SameLine();
            paragraph(describe(status), status.unsaved && status.path.empty() ? colour::amber : colour::text);
            tip(withoutControls(status.path));
            drawButtons(status);
            drawFiles(status);
            ImGui::Spacing();
            ImGui::Separator();
            ImGui::PopID();
        }
    }

private:
    struct Catalogue {
        std::string stamp;
        std::vector<FileEntry> files;
    };

    void drawCartridge() {
        const std::string& path = instance.config.cartridge;
        label("cartridge", colour::blue);
        ImGui::SameLine();
        paragraph(path.empty() ? std::string(machine.profile().needLanguage().title()) : shownFileName(path),
                  colour::text);
        if (choiceButton("Insert...##cartridge", false)) commands_.post(commands_.named("Insert a cartridge..."));
        sameLineIfRoom("Eject");
        ImGui::BeginDisabled(path.empty());
        if (choiceButton("Eject##cartridge", false)) commands_.post(commands_.named("Eject the cartridge"));
        ImGui::EndDisabled();
        for (const RomImage& known : machine.profile().knownCartridges) {
            const std::string& title = known.setting.key();
            sameLineIfRoom(title.c_str());
            if (choiceButton(title.c_str(), path == title))
                actions_.post([this, title] { files_.insertCartridge(machine.profile(), title); });
        }
        ImGui::Separator();
    }

    [[nodiscard]] std::string describe(const Status& status) const {
        if (!status.filled) return "empty";
        if (status.path.empty()) return status.unsaved ? "in memory only, and written to" : "in memory only";
        if (status.path == defaultMediumPath(instance, status)) return "the machine's own, kept between starts";
        return withoutControls(status.path.substr(status.path.rfind('/') + 1)) +
               (status.writeProtected ? " (write-protected)" : "");
    }

    void change(const std::string& slot, const Action& action) {
        unsavedWork_.replaceMedium(slot, [this, slot, action] {
            action();
            std::erase(instance.defaultSlots, slot);
            debugger.timeline().touch();
        });
    }

    void drawButtons(const Status& status) {
        const std::string slot = status.slot.name;
        const auto insert = [this, slot](const std::string& path) {
            change(slot, [this, slot, path] {
                releaseFromOthers(instances_, path);
                machine.media().attach(slot, path);
            });
        };
        if (!status.takesFolder && choiceButton("Insert...", false))
            dialogs_.chooseFile({"Insert an image, or name a new one", FileRequest::Purpose::ReadOrCreate, "", insert});
        if (status.takesFolder ||
            (!status.slot.isTape() && status.slot.format != nullptr && status.slot.format->storesData())) {
            if (!status.takesFolder) sameLineIfRoom("Folder...");
            if (choiceButton("Folder...", false))
                dialogs_.chooseFile({"Choose a folder", FileRequest::Purpose::Folder, "", insert});
        }
        sameLineIfRoom("Eject");
        ImGui::BeginDisabled(!status.filled);
        if (choiceButton("Eject", false))
            actions_.post([this, slot] { change(slot, [this, slot] { machine.media().eject(slot); }); });
        if (!status.takesFolder) {
            sameLineIfRoom("Save as...");
            if (choiceButton("Save as...", false))
                actions_.post([this, slot] { unsavedWork_.saveMedium(instance, slot); });
        }
        drawRewindButton(status.slot);
        ImGui::EndDisabled();
        if (status.takesFolder || !status.slot.startsBlank || status.path == defaultMediumPath(instance, status))
            return;
        sameLineIfRoom("Its own");
        if (!choiceButton("Its own", false)) return;
        actions_.post([this, slot] {
            unsavedWork_.replaceMedium(slot, [this, slot] {
                instance.defaultSlots.push_back(slot);
                takeDefaultMedia(instances_, notices_);
            });
        });
    }

    void drawRewindButton(const MediaSlot& slot) {
        const std::function<void()> rewind = rewinderOf(machine, slot);
        if (!rewind) return;
        sameLineIfRoom("Rewind");
        if (!choiceButton("Rewind", false)) return;
        rewind();
        debugger.timeline().touch();
    }

    void drawFiles(const Status& status) {
        const Drive* drive = machine.board().find<Drive>(status.slot.device);
        if (drive == nullptr || status.slot.format == nullptr || !status.filled) return;
        Catalogue& known = catalogues_[status.slot.name];
        // A folder's files change without the machine writing.
        const int second = isFolder(status.path) ? static_cast<int>(ImGui::GetTime()) : 0;
        if (const std::string stamp = fmt::format("{} {} {}", drive->writeCount(), status.path, second);
            stamp != known.stamp) {
            known = {stamp};
            try {
                known.files = status.slot.format->list(drive->contents().value_or(Image()));
            } catch (const InputError&) {
                // A medium that is unformatted, or is being written, has no files to show.
            }
        }
        const Monospace font;
        for (const FileEntry& file : known.files) {
            ImGui::PushID(&file);
            const bool runs = file.runnable && instance.language() != nullptr &&
                              (status.slot.name == "disk" || status.slot.name == "tape");
            ImGui::BeginDisabled(!runs);
            if (ImGui::SmallButton("Run")) {
                const Launch launch{std::nullopt, instance.language()->runCommands(&file, status.slot.isTape())};
                actions_.post([this, launch] { files_.runFromMedium(launch); });
            }
            landmark("run " + file.name);
            ImGui::EndDisabled();
            ImGui::SameLine();
            label(fmt::format("{:<16} {:>6} {}", withoutControls(file.name), file.size, file.kind));
            ImGui::PopID();
        }
    }

    const Instances& instances_;
    const Commands& commands_;
    UnsavedWork& unsavedWork_;
    FileOpener& files_;
    Dialogs& dialogs_;
    Notices& notices_;
    ActionQueue& actions_;
    std::map<std::string, Catalogue> catalogues_;
};

}  // namespace

std::unique_ptr<Panel> makeMediaPanel(MachineInstance& instance, const Instances& instances, const Commands& commands,
                                      UnsavedWork& unsavedWork, FileOpener& files, Dialogs& dialogs, Notices& notices,
                                      ActionQueue& actions) {
    return std::make_unique<MediaPanel>(instance, instances, commands, unsavedWork, files, dialogs, notices, actions);
}

}  // namespace polybasic::gui
