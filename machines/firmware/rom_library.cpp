#include "machines/firmware/rom_library.hpp"

#include <algorithm>
#include <set>

#include "machines/firmware/sha1.hpp"

namespace polybasic {

RomLibrary RomLibrary::fromFiles(std::vector<File> files) { return {std::move(files), nullptr}; }

std::map<std::string, RomLibrary::File> RomLibrary::filesFor(std::span<const Profile> profiles) const {
    std::set<std::string> wanted;
    for (const Profile& profile : profiles) {
        for (const RomSet& set : profile.romSets) {
            for (const RomImage& image : set.images) wanted.insert(image.sha1);
        }
        for (const RomImage& image : profile.knownCartridges) wanted.insert(image.sha1);
    }
    std::map<std::string, File> found;
    const Visitor keepIfWanted = [&](const std::string& origin, ByteView bytes) {
        const std::string digest = sha1(bytes);
        if (wanted.contains(digest)) found.emplace(digest, File{origin, {bytes.begin(), bytes.end()}});
    };
    for (const File& file : files_) keepIfWanted(file.origin, file.bytes);
    if (search_) search_(keepIfWanted);
    return found;
}

RomSet RomLibrary::firmwareFor(const Profile& profile, std::string_view replacedMemory) const {
    if (profile.romSets.empty()) refuse("the machine {} has no firmware for the ROM engine", profile.id);
    const auto files = filesFor({&profile, 1});
    std::string missingFromFirst;
    for (RomSet set : profile.romSets) {
        std::erase_if(set.images,
                      [&](const RomImage& image) { return image.setting["memory"].text() == replacedMemory; });
        std::string missing;
        for (RomImage& image : set.images) {
            if (const auto file = files.find(image.sha1); file != files.end()) {
                image.bytes = file->second.bytes;
            } else if (!image.sha1.empty()) {
                missing += fmt::format("  {} (SHA-1 {})\n", image.name, image.sha1);
            }
        }
        if (missing.empty()) return set;
        if (missingFromFirst.empty()) missingFromFirst = missing;
    }
    refuse(
        "the ROM engine of {} needs this firmware, which was not found:\n{}"
        "Add it with 'polybasic roms add PATH', or put it in the folder that POLYBASIC_ROMS names.{}",
        profile.id, missingFromFirst, profile.language != nullptr ? " The native engine needs no ROM." : "");
}

std::vector<RomImage> RomLibrary::cartridgesFor(const Profile& profile) const {
    std::vector<RomImage> cartridges = profile.knownCartridges;
    const auto files = filesFor({&profile, 1});
    for (RomImage& image : cartridges) {
        if (const auto file = files.find(image.sha1); file != files.end()) image.bytes = file->second.bytes;
    }
    return cartridges;
}

bool RomLibrary::hasFirmwareFor(const Profile& profile) const {
    const auto files = filesFor({&profile, 1});
    const auto atHand = [&](const RomImage& image) { return image.sha1.empty() || files.contains(image.sha1); };
    return std::ranges::any_of(profile.romSets,
                               [&](const RomSet& set) { return std::ranges::all_of(set.images, atHand); });
}

}  // namespace polybasic
