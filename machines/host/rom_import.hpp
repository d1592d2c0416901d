#pragma once

#include <functional>
#include <set>

#include "machines/profile/profile.hpp"

namespace polybasic {

struct ImportedRom {
    std::string sha1;
    /// The name that its file usually has.
    std::string name;
    std::set<std::string> machines;
    /// Where it was found.
    std::string origin;
};

using SkippedFile = std::function<void(const std::string& origin, const std::string& reason)>;

/// Copies the ROMs of these machines from a file, a zip archive or a folder to the user's ROM folder.
std::vector<ImportedRom> importRoms(const std::string& path, std::span<const Profile> profiles,
                                    const SkippedFile& skipped = {});

}  // namespace polybasic
