#include "machines/catalogue.hpp"

#include <functional>

namespace polybasic {

/// Written by cmake/Families.cmake.
void addEveryFamily(Catalogue& catalogue);

namespace {

template <class Entry, class NameOf>
const Entry& chosenEntry(const std::vector<Entry>& entries, const Setting& name, NameOf nameOf) {
    if (!name.present()) name.reject("this key is missing");
    std::vector<std::string_view> names;
    names.reserve(entries.size());
    for (const Entry& entry : entries) names.push_back(std::invoke(nameOf, entry));
    return entries[name.choice(names)];
}

}  // namespace

const DeviceType& Catalogue::deviceType(const Setting& name) const {
    return chosenEntry(deviceTypes, name, &DeviceType::name);
}

const Language& Catalogue::language(const Setting& name) const { return *chosenEntry(languages, name, &Language::id); }

const VolumeFormat& Catalogue::volumeFormat(const Setting& name) const {
    return *chosenEntry(volumeFormats, name, &VolumeFormat::name);
}

const RomEngineType& Catalogue::romEngineType(const Setting& name) const {
    return chosenEntry(romEngineTypes, name, &RomEngineType::name);
}

const RomEncoding& Catalogue::romEncoding(const Setting& name) const {
    return chosenEntry(romEncodings, name, &RomEncoding::name);
}

const SnapshotFormat& Catalogue::snapshotFormat(const Setting& name) const {
    return chosenEntry(snapshotFormats, name, &SnapshotFormat::name);
}

const Catalogue& catalogue() {
    static const Catalogue whole = [] {
        Catalogue parts;
        addEveryFamily(parts);
        return parts;
    }();
    return whole;
}

}  // namespace polybasic
