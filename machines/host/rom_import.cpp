#include "machines/host/rom_import.hpp"

#include <algorithm>

#include "machines/firmware/rom_library.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

std::vector<ImportedRom> importRoms(const std::string& path, std::span<const Profile> profiles,
                                    const SkippedFile& skipped) {
    std::map<std::string, ImportedRom> wanted;
    for (const Profile& profile : profiles) {
        std::vector<RomImage> images = profile.knownCartridges;
        for (const RomSet& set : profile.romSets) images.insert(images.end(), set.images.begin(), set.images.end());
        for (const RomImage& image : images) {
            wanted.try_emplace(image.sha1, ImportedRom{image.sha1, image.name})
                .first->second.machines.insert(profile.id);
        }
    }
    std::vector<ImportedRom> imported;
    visitRomCandidates(path, [&](const std::string& origin, ByteView bytes) {
        const std::string digest = sha1(bytes);
        auto rom = wanted.extract(digest);
        if (rom.empty()) {
            const auto twin = std::ranges::find(imported, digest, &ImportedRom::sha1);
            if (skipped && !origin.ends_with('/'))
                skipped(origin, twin != imported.end() ? "it is " + twin->name + " again"
                                                       : "it is not a ROM that polybasic knows");
            return;
        }
        createFolders(RomLibrary::userFolder());
        writeFile(fmt::format("{}/{}.rom", RomLibrary::userFolder(), rom.key()), bytes);
        imported.emplace_back(std::move(rom.mapped())).origin = origin;
    });
    return imported;
}

}  // namespace polybasic
