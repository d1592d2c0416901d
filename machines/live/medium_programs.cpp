#include "machines/live/medium_programs.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/media/amsdos_disc.hpp"
#include "machines/files/file_name.hpp"

namespace polybasic {
namespace {

/// |CPM runs the first sector of a SYSTEM disc.
bool hasBootSector(const Image& image) {
    constexpr u8 bootRecord = 0x41;
    if (!FloppyDisk::isDsk(image.slice(0, Image::blockSize))) return false;
    const FloppyDisk disk = FloppyDisk::fromDsk(image.toBytes(FloppyDisk::maximumFileSize));
    return std::ranges::any_of(disk.track(0, 0).sectors, [](const Sector& sector) {
        return sector.id.record == bootRecord &&
               std::ranges::adjacent_find(sector.data, std::not_equal_to()) != sector.data.end();
    });
}

/// Less is likelier.
auto rankAsLoader(const FileEntry& entry, const std::string& title) {
    const std::string name = upperCased(entry.name), stem = name.substr(0, name.find('.'));
    const std::string extension = name.substr(std::min(stem.size() + 1, name.size()));
    constexpr std::array usualNames{"DISC", "DISK", "MENU", "LOADER", "START", "RUN", "RUNME", "BOOT", "AUTO"};
    const bool isUsual = std::ranges::count(usualNames, stem) > 0;
    const bool isTitle = stem.size() >= 3 && title.starts_with(stem.substr(0, 5));
    const bool isBasic = upperCased(entry.kind).find("BAS") != std::string::npos;
    // RUN finds a name without its extension only if that is one of these.
    const bool runsByStem = extension.empty() || extension == "BAS" || extension == "BIN";
    return std::tuple(!runsByStem, !isUsual, !isBasic, !isTitle, extension == "BIN", stem.size());
}

}  // namespace

std::vector<MediumProgram> programsOnMedium(const Image& image, const MediaSlot& slot, const Language& language,
                                            const std::string& imageName) {
    std::vector<FileEntry> files;
    bool boots = false;
    try {
        boots = hasBootSector(image);
        if (slot.format != nullptr) files = slot.format->list(image);
    } catch (const InputError&) {
        // A disk that boots needs no directory.
    }
    std::erase_if(files, [](const FileEntry& entry) { return !entry.runnable; });
    std::string title = upperCased(fileStem(imageName));
    std::erase(title, ' ');
    if (!slot.isTape())
        std::ranges::stable_sort(files, {}, [&](const FileEntry& entry) { return rankAsLoader(entry, title); });
    std::vector<MediumProgram> programs;
    programs.reserve(files.size() + 1);
    for (const FileEntry& entry : files)
        programs.push_back({entry.name, {std::nullopt, language.runCommands(&entry, slot.isTape())}});
    if (boots) programs.push_back({"|CPM", {std::nullopt, {"|CPM"}}});
    return programs;
}

std::function<void()> rewinderOf(const Machine& machine, const MediaSlot& slot) {
    Device* deck = slot.isTape() ? machine.board().find<Device>(slot.device) : nullptr;
    const std::vector<Control> controls = deck != nullptr ? deck->controls() : std::vector<Control>();
    if (controls.empty() || !controls.front().set) return nullptr;
    // A deck has either a rewind key or a position.
    return [control = controls.front()] { control.set(control.name == "rewind" ? 1 : 0); };
}

}  // namespace polybasic
