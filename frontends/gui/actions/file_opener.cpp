#include "frontends/gui/actions/file_opener.hpp"

#include "frontends/gui/app/file_names.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

using Kind = UserFile::Kind;

}  // namespace

void FileOpener::openProgram(const UserFile& file, Kind kind, bool starts) {
    MachineInstance& instance = instances_.current();
    const Profile& profile = instance.machine().profile();
    const Language& language = profile.needLanguage();
    if (kind == Kind::Listing) {
        std::string text;
        for (const std::u32string& line : decodeLines(file.smallContents())) text += toUtf8(line) + '\n';
        return unsavedWork_.replaceDocument([this, &instance, text, starts, path = file.path()] {
            instance.document.open(text, shownFileName(path), path);
            if (!starts) notices_.show(shownFileName(path) + " is open; F5 runs it");
            if (starts || !instances_.comparing())
                runControl_.startProgram(starts ? Document::Start::Running : Document::Start::No);
        });
    }
    const Launch launch{file.programFor(profile),
                        starts ? language.runCommands(nullptr, false) : std::vector<std::string>()};
    unsavedWork_.replaceDocument([this, &instance, &language, launch, name = shownFileName(file.path())] {
        instance.document.open(listingOf(launch.program.value_or(Bytes()), language), name);
        if (launch.commands.empty()) notices_.show(name + " is open; F5 runs it");
        instance.live.launch(launch);
    });
}

void FileOpener::openVolume(const UserFile& file, const OpenOptions& options) {
    MachineInstance& instance = instances_.current();
    const MediaSlot slot = *file.slotIn(instance.machine().profile());
    unsavedWork_.replaceMedium(slot.name, [this, &instance, slot, file, options] {
        instance.machine().media().attach(slot.name, file.path());
        std::erase(instance.defaultSlots, slot.name);
        instance.debugger().timeline().touch();
        notices_.show(fmt::format("{} is now the {}", shownFileName(file.path()), slot.name));

        const auto start = [this, &instance, file](const std::string& name) {
            runFromMedium(file.prepare(instance.machine(), name));
        };
        std::vector<Answer> answers;
        for (const FileEntry& entry : slot.format->list(file.image())) {
            if (entry.runnable) answers.push_back({withoutControls(entry.name), [start, entry] { start(entry.name); }});
        }
        if (options.starts && (answers.size() == 1 || !options.programName.empty())) return start(options.programName);
        if (answers.empty()) return;
        answers.push_back({"None"});
        dialogs_.ask("Run a program", fmt::format("Which program of {} is to be run?", shownFileName(file.path())),
                     answers);
    });
}

void FileOpener::open(const std::string& path, const OpenOptions& options) {
    const UserFile file(path);
    Kind kind = file.kindFor(instances_.current().machine().profile());
    if (kind == Kind::State) return states_.load(path, file.image().toBytes(limits::stateBytes));
    if (kind == Kind::Unknown || kind == Kind::Listing) {
        if (const std::optional<Profile> owner = file.machine()) {
            switcher_.switchTo(switcher_.configFor({owner->id, *owner, RomLibrary::standard().hasFirmwareFor(*owner)}));
            kind = file.kindFor(*owner);
        }
    }
    if (kind != Kind::Listing) layouts_.leaveCompare();
    if (kind == Kind::Volume) return openVolume(file, options);
    if (kind != Kind::Snapshot) return openProgram(file, kind, options.starts);

    switcher_.switchTo({instances_.current().config.machine, EngineKind::Rom});
    unsavedWork_.replaceDocument([&instance = instances_.current(), file] {
        instance.travel([&] { file.prepare(instance.machine()); });
        instance.document.open("", "Untitled");
        instance.document.release();
        instance.debugger().edited();
    });
}

void FileOpener::runFromMedium(const Launch& launch) {
    unsavedWork_.replaceDocument([&instance = instances_.current(), launch] {
        instance.document.open("", "Untitled");
        instance.document.release();
        instance.live.launch(launch);
    });
}

void FileOpener::openExample(const Example& example) {
    unsavedWork_.replaceDocument([this, example] {
        instances_.current().document.open(example.text, example.name + ".bas");
        runControl_.startProgram(Document::Start::Running);
    });
}

void FileOpener::openExampleOn(const CatalogueEntry& entry, const Example& example) {
    const Language* language = instances_.current().language();
    if (language == nullptr || language->family() != entry.profile.language->family())
        switcher_.switchTo(switcher_.configFor(entry));
    openExample(example);
}

void FileOpener::compareExample(const Example& example) {
    layouts_.show(Layout::Compare);
    openExample(example);
}

void FileOpener::chooseAndOpen() {
    dialogs_.chooseFile({"Open a program, disk, tape or state", FileRequest::Purpose::Read, "",
                         [this](const std::string& path) { open(path); }});
}

}  // namespace polybasic::gui
