#include "machines/host/rom_import.hpp"

#include "machines/firmware/rom_library.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {

std::vector<ImportedRom> importRoms(const std::string& path, std::span<const Profile> profiles) {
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
        auto rom = wanted.extract(sha1(bytes));
        if (rom.empty()) return;
        createFolders(RomLibrary::userFolder());
        writeFile(fmt::format("{}/{}.rom", RomLibrary::userFolder(), rom.key()), bytes);
        imported.emplace_back(std::move(rom.mapped())).origin = origin;
    });
    return imported;
}

}  // namespace polybasic
