#include "frontends/gui/instances/first_instance.hpp"

#include "frontends/gui/instances/default_media.hpp"
#include "machines/host/packed_file.hpp"

namespace polybasic::gui {

std::unique_ptr<MachineInstance> buildFirstInstance(const MachineArguments& arguments, const std::string& file,
                                                    const Settings& settings, MachineCatalogue& catalogue) {
    constexpr std::string_view defaultMachine = "lm80c";
    std::optional<UserFile> opened;
    try {
        if (!file.empty() && !isFolder(file)) opened.emplace(file);
    } catch (const SeveralMembers&) {
        // The window asks which, once it is open.
    }
    const UserFile* brought = opened ? &*opened : nullptr;
    MachineArguments chosen = arguments;
    std::optional<Profile> profile = arguments.chosenProfile(brought);
    if (!profile) {
        const CatalogueEntry* remembered = catalogue.find(settings.text("machine"));
        profile = remembered != nullptr ? remembered->profile : Profile::open(std::string(defaultMachine));
        const bool remembersEngine = remembered != nullptr && chosen.engine.empty() && !chosen.fixBugs;
        if (remembersEngine && remembered->hasFirmware && settings.text("engine") == "rom") chosen.engine = "rom";
        if (remembersEngine && chosen.engine.empty() && chosen.cartridge.empty())
            chosen.fixBugs = settings.flag(preference::fixBugs);
    }
    const std::string name = arguments.machineName.empty() ? profile->id : arguments.machineName;
    catalogue.add(name, *profile);

    std::unique_ptr<Machine> machine = chosen.build(std::move(*profile), brought);
    const MachineConfig config{name, machine->engineKind(), machine->fixesBugs(), chosen.cartridge};
    auto first = std::make_unique<MachineInstance>(config, std::move(machine));
    first->links = chosen.linkStreams(first->machine());
    if (chosen.loadState.empty()) chooseDefaultMedia(*first);
    return first;
}

}  // namespace polybasic::gui
