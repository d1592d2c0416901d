#include "frontends/gui/instances/machine_catalogue.hpp"

#include <algorithm>

namespace polybasic::gui {

MachineCatalogue::MachineCatalogue() {
    for (Profile& profile : Profile::shipped()) entries_.push_back({profile.id, std::move(profile)});
    lookForFirmware();
}

const CatalogueEntry* MachineCatalogue::find(const std::string& machine) const {
    const auto found = std::ranges::find(entries_, machine, &CatalogueEntry::machine);
    return found == entries_.end() ? nullptr : &*found;
}

void MachineCatalogue::add(const std::string& machine, const Profile& profile) {
    if (find(machine) == nullptr)
        entries_.push_back({machine, profile, RomLibrary::standard().hasFirmwareFor(profile)});
}

void MachineCatalogue::lookForFirmware() {
    const RomLibrary library = RomLibrary::standard();
    for (CatalogueEntry& entry : entries_) entry.hasFirmware = library.hasFirmwareFor(entry.profile);
}

}  // namespace polybasic::gui
