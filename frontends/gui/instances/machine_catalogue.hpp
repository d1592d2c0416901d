#pragma once

#include "machines/machine.hpp"

namespace polybasic::gui {

struct CatalogueEntry {
    /// A shipped machine's id, or the path of a profile.
    std::string machine;
    Profile profile;
    bool hasFirmware = false;
};

/// The machines that the window offers: the shipped ones, and a profile that the command line names.
class MachineCatalogue {
public:
    MachineCatalogue();

    [[nodiscard]] const std::vector<CatalogueEntry>& entries() const { return entries_; }
    /// Null if it has no such machine.
    [[nodiscard]] const CatalogueEntry* find(const std::string& machine) const;

    /// Does nothing if it has that machine.
    void add(const std::string& machine, const Profile& profile);
    void lookForFirmware();

private:
    std::vector<CatalogueEntry> entries_;
};

}  // namespace polybasic::gui
