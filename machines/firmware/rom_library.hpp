#pragma once

#include <functional>
#include <map>
#include <string>

#include "machines/profile/profile.hpp"

namespace polybasic {

/// Calls `visit` with each file that could be a ROM: the path itself, the files below a folder, the members of a zip.
void visitRomCandidates(const std::string& path, const std::function<void(const std::string& origin, ByteView)>& visit);

/// The firmware files in some folders, known by SHA-1 whatever their names.
class RomLibrary {
public:
    struct File {
        std::string origin;
        Bytes bytes;
    };

    /// The folders of POLYBASIC_ROMS (separated by colons), then `userFolder()`.
    static RomLibrary standard();
    /// Where `roms add` puts its copies.
    static std::string userFolder();

    explicit RomLibrary(std::vector<std::string> folders) : folders_(std::move(folders)) {}

    /// The files that any of the profiles can use, by SHA-1.
    [[nodiscard]] std::map<std::string, File> filesFor(std::span<const Profile> profiles) const;

    /// The first of the profile's sets that is complete, with the bytes of its images filled in. Images bound for
    /// `replacedMemory` are left out. Throws an InputError that names the missing files and how to add them.
    [[nodiscard]] RomSet firmwareFor(const Profile& profile, std::string_view replacedMemory = {}) const;
    [[nodiscard]] bool hasFirmwareFor(const Profile& profile) const;

private:
    std::vector<std::string> folders_;
};

}  // namespace polybasic
