#include "tests/differential/folder/sample.hpp"

#include <algorithm>
#include <filesystem>

#include "core/base/text.hpp"
#include "frontends/cli/key_script_file.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/live/medium_programs.hpp"

namespace polybasic::differential {
namespace {

/// The file's own, or else its folder's. Empty if there is neither.
std::string companionOf(const std::string& path, const std::string& extension) {
    const std::filesystem::path file(path);
    for (const auto& companion :
         {std::filesystem::path(file).replace_extension(extension), file.parent_path() / ("default" + extension)}) {
        if (fileExists(companion)) return companion;
    }
    return {};
}

std::vector<std::u32string> rowsOfCompanion(const std::string& path, const std::string& extension) {
    const std::string companion = companionOf(path, extension);
    if (companion.empty()) return {};
    return decodeLines(readFile(companion, limits::keyScriptBytes));
}

}  // namespace

std::optional<Sample> Sample::open(const std::string& path, const std::optional<Profile>& named) {
    using enum UserFile::Kind;
    UserFile file(path);
    std::optional<Profile> profile = named ? named : file.intendedMachine();
    if (!profile) return std::nullopt;
    const UserFile::Kind kind = file.kindFor(*profile);
    // Any text could be a listing.
    if (kind != Tokenised && kind != Volume && (kind != Listing || fileExtension(path) != "bas")) return std::nullopt;

    Sample sample{std::move(file), std::move(*profile)};
    sample.keys = openKeyScript(companionOf(path, ".keys"));
    for (const std::u32string& row : rowsOfCompanion(path, ".input"))
        sample.answers.push_back(encodeLine(row, sample.profile.language));
    if (const auto names = rowsOfCompanion(path, ".program"); !names.empty()) sample.programName = toUtf8(names[0]);
    return sample;
}

Launch Sample::prepare(Machine& machine) const {
    if (file.kindFor(profile) != UserFile::Kind::Volume || !programName.empty())
        return file.prepare(machine, programName);
    const MediaSlot& slot = *file.slotIn(profile);
    const std::vector<MediumProgram> programs =
        programsOnMedium(file.image(), slot, profile.needLanguage(), file.path());
    if (programs.empty()) refuse("it holds no program to start");
    machine.media().insert(slot.name, {file.image(), fileExtension(file.path())});
    return programs.front().launch;
}

std::vector<std::string> filesBelow(const std::string& path) {
    if (!fileExists(path) && !isFolder(path)) refuse("there is no file or folder {}", path);
    if (!isFolder(path)) return {path};
    std::vector<std::string> files;
    std::error_code failure;
    for (std::filesystem::recursive_directory_iterator entry(path, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        if (entry->is_regular_file()) files.push_back(entry->path());
    }
    if (failure) refuse("cannot read the folder {}: {}", path, failure.message());
    std::ranges::sort(files);
    return files;
}

}  // namespace polybasic::differential
