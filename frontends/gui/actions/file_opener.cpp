#include "frontends/gui/actions/file_opener.hpp"

#include <algorithm>
#include <filesystem>
#include "frontends/gui/app/file_names.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/rich_text.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/host/packed_file.hpp"
#include "machines/limits.hpp"
#include "machines/live/cartridges.hpp"

namespace polybasic::gui {
namespace {

using Kind = UserFile::Kind;

std::vector<FileType> openedTypes() {
    std::vector<FileType> types{{"Programs", {"bas", "txt", "asc"}},
                                {"Disks", {"img", "hex", "zip", "gz"}},
                                {"Tapes", {"tap", "m5", "tzx", "zip", "gz"}},
                                {"Snapshots and states", {"sna", "state"}},
                                {"Cartridges and ROMs", {"rom", "bin", "zip"}}};
    for (const Profile& profile : Profile::shipped()) {
        if (profile.language != nullptr) types[0].extensions.emplace_back(profile.language->fileExtension());
        for (const MediaSlot& slot : profile.media) {
            if (slot.format == nullptr) continue;
            for (const std::string_view extension : slot.format->extensions())
                types[slot.isTape() ? 2 : 1].extensions.emplace_back(extension);
        }
    }
    return types;
}

constexpr int mostRecentFiles = 10;
std::string recentKey(int index) { return fmt::format("recent.{}", index); }

}  // namespace

void FileOpener::openProgram(const UserFile& file, Kind kind, bool starts) {
    MachineInstance& instance = instances_.current();
    const Profile& profile = instance.machine().profile();
    const Language& language = profile.needLanguage();
    if (kind == Kind::Listing) {
        const std::string text = editableText(file.smallContents(), language);
        const std::vector<std::string> warnings =
            listingWarnings(file.smallContents(), language, shownFileName(file.path()));
        return unsavedWork_.replaceDocument([this, &instance, text, warnings, starts, path = file.path(),
                                             readOnly = file.wasPacked() || isRichText(file.smallContents())] {
            instance.openDocument(text, shownFileName(path), readOnly ? "" : path);
            if (!starts) notices_.show(shownFileName(path) + " is open; F5 runs it");
            if (!warnings.empty())
                notices_.show(warnings.size() == 1
                                  ? warnings.front()
                                  : fmt::format("{} (Problems has {} more)", warnings.front(), warnings.size() - 1));
            if (starts || !instances_.comparing())
                runControl_.startProgram(starts ? Document::Start::Running : Document::Start::No);
        });
    }
    std::vector<std::string> warnings;
    const Launch launch{file.programFor(profile, &warnings),
                        starts ? language.runCommands(nullptr, false) : std::vector<std::string>()};
    unsavedWork_.replaceDocument([this, &instance, &language, launch, warnings, name = shownFileName(file.path())] {
        instance.openDocument(listingOf(launch.program.value_or(Bytes()), language), name);
        instance.document.release();
        if (launch.commands.empty()) notices_.show(name + " is open; F5 runs it");
        if (!warnings.empty()) notices_.show(joined(warnings, "; "));
        instance.live.launch(launch);
    });
}

void FileOpener::openSnapshot(const UserFile& file) {
    switcher_.choose({instances_.current().config.machine, EngineKind::Rom}, [this, file] {
        unsavedWork_.replaceDocument([&instance = instances_.current(), file] {
            instance.setOutputs(false, false);
            instance.live.loadSnapshot(file);
            instance.openDocument("", "Untitled");
            instance.document.release();
        });
    });
}

void FileOpener::insertCartridge(const Profile& owner, const std::string& name) {
    const MachineInstance& current = instances_.current();
    const bool hasSlot = current.machine().profile().settings["cartridge"].present();
    switcher_.choose({hasSlot ? current.config.machine : owner.id, EngineKind::Rom, false, name},
                     [this] { layouts_.leaveCompare(); });
}

/// They have been added. A known cartridge that came alone is also meant to be inserted.
void FileOpener::openRoms(const std::string& path) {
    std::vector<std::string> digests;
    visitRomCandidates(path, [&](const std::string& /*origin*/, ByteView bytes) { digests.push_back(sha1(bytes)); });
    for (const Profile& profile : Profile::shipped()) {
        for (const RomImage& known : profile.knownCartridges) {
            if (digests == std::vector{known.sha1}) return insertCartridge(profile, known.setting.key());
        }
    }
}

bool FileOpener::openCartridge(const UserFile& file) {
    const std::optional<Profile> owner = machineForCartridge(file.image());
    if (owner) insertCartridge(*owner, file.path());
    return owner.has_value();
}

void FileOpener::openFile(const UserFile& file, const OpenOptions& options) {
    Kind kind = file.kindFor(instances_.current().machine().profile());
    if (kind == Kind::State) return states_.load(file.path(), file.image().toBytes(limits::stateBytes));
    if (kind == Kind::Unknown || kind == Kind::Listing || kind == Kind::Snapshot) {
        if (const std::optional<Profile> owner = file.intendedMachine()) {
            switcher_.switchTo(switcher_.configFor({owner->id, *owner, RomLibrary::standard().hasFirmwareFor(*owner)}));
            kind = file.kindFor(*owner);
        }
    }
    if (kind == Kind::Unknown && openCartridge(file)) return;
    if (kind != Kind::Listing) layouts_.leaveCompare();
    if (kind == Kind::Volume)
        return insertMedium(*file.slotIn(instances_.current().machine().profile()), file.path(), options);
    kind == Kind::Snapshot ? openSnapshot(file) : openProgram(file, kind, options.starts);
}

void FileOpener::openFolder(const std::string& path, const OpenOptions& options) {
    const Profile& profile = instances_.current().machine().profile();
    const auto slot = std::ranges::find(profile.media, "disk", &MediaSlot::name);
    if (slot == profile.media.end())
        refuse("{} is a folder, and the {} has no disk that it could be", path, profile.name);
    layouts_.leaveCompare();
    insertMedium(*slot, path, options);
}

void FileOpener::open(const std::string& path, const OpenOptions& options) {
    // Among a folder of programs there may well be a ROM.
    const auto holdsListing = [&] {
        std::error_code error;
        const std::filesystem::directory_iterator files(path, error);
        return std::any_of(begin(files), end(files),
                           [](const auto& file) { return fileExtension(file.path()) == "bas"; });
    };
    if (fileExists(path) && !(isFolder(path) && holdsListing()) && switcher_.addRoms(path)) return openRoms(path);
    try {
        isFolder(path) ? openFolder(path, options) : openFile(UserFile(path), options);
    } catch (const SeveralMembers& several) {
        constexpr std::size_t mostAnswers = 24;
        std::vector<Answer> answers;
        for (const std::string& member : several.paths) {
            if (answers.size() < mostAnswers)
                answers.push_back({withoutControls(member.substr(std::min(path.size() + 1, member.size()))),
                                   [this, member, options] { open(member, options); }});
        }
        answers.push_back({"None"});
        return dialogs_.ask("Choose a file", fmt::format("Which file of {} is to be opened?", shownFileName(path)),
                            answers);
    }
    if (path != states_.quickStatePath()) remember(path);
}

std::vector<std::string> FileOpener::recentFiles() const {
    std::vector<std::string> paths(mostRecentFiles);
    for (int index = 0; index < mostRecentFiles; ++index) paths[index] = settings_.text(recentKey(index));
    std::erase(paths, "");
    return paths;
}

void FileOpener::remember(const std::string& path) {
    std::error_code error;
    const std::string whole = std::filesystem::absolute(path, error).lexically_normal();
    std::vector<std::string> paths = recentFiles();
    std::erase(paths, whole);
    paths.insert(paths.begin(), whole);
    for (int index = 0; index < std::min<int>(mostRecentFiles, static_cast<int>(paths.size())); ++index)
        settings_.set(recentKey(index), paths[index]);
}

void FileOpener::openExample(const Example& example) {
    unsavedWork_.replaceDocument([this, example] {
        instances_.current().openDocument(example.text, example.name + ".bas");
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
    dialogs_.chooseFile({"Open a program, medium, state or ROM", FileRequest::Purpose::Read, "",
                         [this](const std::string& path) { open(path); }, openedTypes()});
}

}  // namespace polybasic::gui
