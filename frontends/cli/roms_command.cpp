#include <set>

#include "core/base/text.hpp"
#include "frontends/cli/columns.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/firmware/rom_library.hpp"
#include "machines/host/rom_import.hpp"

namespace polybasic {
namespace {

struct RomsArguments {
    std::vector<std::string> paths;
    std::string machine;

    [[nodiscard]] std::vector<Profile> profiles() const {
        return machine.empty() ? Profile::shipped() : std::vector{Profile::open(machine)};
    }
};

int addRoms(const RomsArguments& arguments) {
    constexpr int mostNamed = 20;
    if (arguments.paths.empty()) refuse("roms add needs a file, a folder or a zip archive");
    const std::vector<Profile> profiles = arguments.profiles();
    std::set<std::string> added;
    for (const std::string& path : arguments.paths) {
        int skipped = 0;
        const std::vector<ImportedRom> found =
            importRoms(path, profiles, [&](const std::string& origin, const std::string& reason) {
                if (origin != path && ++skipped <= mostNamed) tell(fmt::format("skipped {}: {}", origin, reason));
            });
        if (skipped > mostNamed) tell(fmt::format("skipped {} more files of {}", skipped - mostNamed, path));
        if (found.empty())
            tell(
                fmt::format("skipped {}: it is not, and does not hold, a ROM that polybasic knows; 'roms list' gives "
                            "the SHA-1 of each",
                            path));
        for (const ImportedRom& rom : found) {
            if (!added.insert(rom.sha1).second) {
                tell(fmt::format("skipped {}: it is {} again", rom.origin, rom.name));
                continue;
            }
            fmt::print("{}\n", withoutControls(fmt::format("added {} for {}, from {}", rom.name,
                                                           joined({rom.machines.begin(), rom.machines.end()}, ", "),
                                                           rom.origin)));
        }
    }
    return added.empty() ? exit_status::unusable : exit_status::finished;
}

int listRoms(const RomsArguments& arguments) {
    const std::vector<Profile> profiles = arguments.profiles();
    const auto files = RomLibrary::standard().filesFor(profiles);
    std::vector<std::vector<std::string>> rows;
    for (const Profile& profile : profiles) {
        const auto list = [&](const RomImage& image, std::string_view ifAbsent) {
            const auto file = files.find(image.sha1);
            if (image.sha1.empty() || (file == files.end() && ifAbsent.empty())) return;
            const std::string state = file == files.end() ? std::string(ifAbsent) : "found: " + file->second.origin;
            rows.push_back({profile.id, image.name, image.sha1, state});
        };
        for (const RomSet& set : profile.romSets) {
            // Other revisions are only worth a line to those who have them.
            for (const RomImage& image : set.images) list(image, &set == profile.romSets.data() ? "missing" : "");
        }
        for (const RomImage& image : profile.knownCartridges) list(image, "optional cartridge");
    }
    printColumns(rows);
    return exit_status::finished;
}

}  // namespace

void addRomsCommand(Command& program) {
    const auto arguments = std::make_shared<RomsArguments>();
    Command roms = program.subcommand("roms", "Manage the original firmware, which only the ROM engine needs");
    roms.needsSubcommand();
    roms.example("polybasic roms list");
    Command add = roms.subcommand("add", "Copy the ROMs found in files, folders or zip archives to the data folder");
    add.texts("PATH", arguments->paths, "", "Where to look; ROMs are recognised by SHA-1, whatever their names");
    add.example("polybasic roms add ~/Downloads/cpc6128.zip");
    add.onRun([arguments] { return addRoms(*arguments); });
    Command list = roms.subcommand("list", "Show which ROMs each machine needs, and which were found");
    list.example("polybasic roms list -m m5");
    list.onRun([arguments] { return listRoms(*arguments); });
    for (Command* command : {&add, &list}) {
        command->text("-m,--machine", arguments->machine, "ID",
                      "Only this machine, which may be a profile's .json file");
    }
}

}  // namespace polybasic
