// The part of the FileOpener that inserts disks and tapes, and starts their programs.

#include <algorithm>

#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/app/file_names.hpp"
#include "frontends/gui/instances/default_media.hpp"
#include "machines/live/medium_programs.hpp"

namespace polybasic::gui {

void FileOpener::insertMedium(const MediaSlot& slot, const std::string& path, const OpenOptions& options) {
    unsavedWork_.replaceMedium(slot.name, [this, &instance = instances_.current(), name = slot.name, path, options] {
        releaseFromOthers(instances_, path);
        instance.machine().media().attach(name, path);
        std::erase(instance.defaultSlots, name);
        instance.debugger().timeline().touch();
        notices_.show(fmt::format("{} is now the {}", shownFileName(path), name));
        for (const MediaBay::Status& status : instance.machine().media().statuses()) {
            if (status.slot.name == name) offerPrograms(status, options);
        }
    });
}

bool FileOpener::offerPrograms(const MediaBay::Status& status, const OpenOptions& options) {
    constexpr std::size_t mostAnswers = 16;
    MachineInstance& instance = instances_.current();
    if (instance.language() == nullptr || !status.filled || status.takesFolder) return false;
    const Image image = instance.machine().media().contents(status.slot.name);
    if (options.starts && !options.programName.empty() && !isFolder(status.path)) {
        runFromMedium(UserFile(status.path).prepare(instance.machine(), options.programName));
        return true;
    }
    const std::vector<MediumProgram> programs = programsOnMedium(image, status.slot, *instance.language(), status.path);
    if (programs.empty()) return false;
    if (options.starts && programs.size() == 1) {
        runFromMedium(programs.front().launch);
        return true;
    }
    std::vector<Answer> answers;
    for (const MediumProgram& program : programs) {
        if (answers.size() < mostAnswers || &program == &programs.back())
            answers.push_back({withoutControls(program.name), [this, program] { runFromMedium(program.launch); }});
    }
    const bool hasMore = answers.size() < programs.size();
    answers.push_back({"None"});
    dialogs_.ask("Run a program",
                 fmt::format("Which program of {} is to be run? The likeliest is first{}.", shownFileName(status.path),
                             hasMore ? ", and the Media panel has more" : ""),
                 answers);
    return true;
}

void FileOpener::runFromMedium(const Launch& launch) {
    unsavedWork_.replaceDocument([&instance = instances_.current(), launch] {
        instance.openDocument("", "Untitled");
        instance.document.release();
        instance.live.launch(launch);
        instance.mediumLaunch = launch;
    });
}

void FileOpener::runOnRom(const std::optional<Launch>& launch) {
    MachineInstance& native = instances_.current();
    native.document.follow(native.live);
    switcher_.choose({native.config.machine, EngineKind::Rom}, [this, &native, launch] {
        MachineInstance& rom = instances_.current();
        const std::string text = native.document.buffer().text();
        const bool hasText = text == rom.document.buffer().text();
        // The native engine keeps that text, so there is nothing to ask about.
        if (launch && hasText) rom.openDocument("", "Untitled");
        if (launch) return runFromMedium(*launch);
        if (text.empty()) {
            const std::vector<MediaBay::Status> media = rom.machine().media().statuses();
            const auto offers = [this](const MediaBay::Status& status) {
                return offerPrograms(status, {.starts = true});
            };
            if (std::ranges::none_of(media, offers)) notices_.show("This is the ROM engine; type the command again");
            return;
        }
        const auto run = [this, &rom, &native] {
            rom.carryOver(native);
            runControl_.startProgram(Document::Start::Running);
        };
        hasText ? run() : unsavedWork_.replaceDocument(run);
    });
}

}  // namespace polybasic::gui
