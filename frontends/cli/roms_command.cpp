#include <set>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/firmware/rom_library.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic {
namespace {

struct RomsArguments {
    std::vector<std::string> paths;
    std::string machine;

    [[nodiscard]] std::vector<Profile> profiles() const {
        return machine.empty() ? Profile::shipped() : std::vector{Profile::open(machine)};
    }
};

struct KnownRom {
    std::string name;
    std::set<std::string> machines;
};

std::map<std::string, KnownRom> knownRoms(const std::vector<Profile>& profiles) {
    std::map<std::string, KnownRom> known;
    for (const Profile& profile : profiles) {
        std::vector<RomImage> images = profile.knownCartridges;
        for (const RomSet& set : profile.romSets) images.insert(images.end(), set.images.begin(), set.images.end());
        for (const RomImage& image : images) {
            known.try_emplace(image.sha1, KnownRom{image.name}).first->second.machines.insert(profile.id);
        }
    }
    return known;
}

int addRoms(const RomsArguments& arguments) {
    if (arguments.paths.empty()) refuse("roms add needs a file, a folder or a zip archive");
    const auto known = knownRoms(arguments.profiles());
    std::set<std::string> added;
    for (const std::string& path : arguments.paths) {
        bool recognised = false;
        visitRomCandidates(path, [&](const std::string& origin, ByteView bytes) {
            const auto rom = known.find(sha1(bytes));
            recognised = recognised || rom != known.end();
            if (rom == known.end() || !added.insert(rom->first).second) return;
            createFolders(RomLibrary::userFolder());
            writeFile(fmt::format("{}/{}.rom", RomLibrary::userFolder(), rom->first), bytes);
            const auto& [name, machines] = rom->second;
            fmt::print("{}\n", withoutControls(fmt::format("added {} for {}, from {}", name,
                                                           joined({machines.begin(), machines.end()}, ", "), origin)));
        });
        if (!recognised)
            tell(fmt::format(
                "{} is not, and does not hold, a ROM that polybasic knows; 'roms list' gives the SHA-1 of each", path));
    }
    return added.empty() ? exit_status::unusable : exit_status::finished;
}

int listRoms(const RomsArguments& arguments) {
    const std::vector<Profile> profiles = arguments.profiles();
    const auto files = RomLibrary::standard().filesFor(profiles);
    for (const Profile& profile : profiles) {
        const auto list = [&](const RomImage& image, std::string_view ifAbsent) {
            const auto file = files.find(image.sha1);
            if (image.sha1.empty() || (file == files.end() && ifAbsent.empty())) return;
            const std::string state = file == files.end() ? std::string(ifAbsent) : "found: " + file->second.origin;
            fmt::print("{}\n",
                       withoutControls(fmt::format("{:<13}{:<30}{}  {}", profile.id, image.name, image.sha1, state)));
        };
        for (const RomSet& set : profile.romSets) {
            // Other revisions are only worth a line to those who have them.
            for (const RomImage& image : set.images) list(image, &set == profile.romSets.data() ? "missing" : "");
        }
        for (const RomImage& image : profile.knownCartridges) list(image, "optional cartridge");
    }
    return exit_status::finished;
}

}  // namespace

void addRomsCommand(Command& program) {
    const auto arguments = std::make_shared<RomsArguments>();
    Command roms = program.subcommand("roms", "Manage the original firmware, which only the ROM engine needs");
    roms.needsSubcommand();
    Command add = roms.subcommand("add", "Copy the ROMs found in files, folders or zip archives to the data folder");
    add.texts("PATH", arguments->paths, "", "Where to look; ROMs are recognised by SHA-1, whatever their names");
    add.onRun([arguments] { return addRoms(*arguments); });
    Command list = roms.subcommand("list", "Show which ROMs each machine needs, and which were found");
    list.onRun([arguments] { return listRoms(*arguments); });
    for (Command* command : {&add, &list}) {
        command->text("-m,--machine", arguments->machine, "ID",
                      "Only this machine, which may be a profile's .json file");
    }
}

}  // namespace polybasic
