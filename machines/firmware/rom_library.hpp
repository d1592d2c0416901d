#pragma once

#include <functional>
#include <map>
#include <string>

#include "machines/profile/profile.hpp"

namespace polybasic {

/// Calls `visit` with each file that could be a ROM: the path itself, the files below a folder, the members of a zip.
/// One that is too large to be a ROM comes with no bytes.
void visitRomCandidates(const std::string& path, const std::function<void(const std::string& origin, ByteView)>& visit);

/// The firmware files in some folders or in memory, known by SHA-1 whatever their names.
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

    explicit RomLibrary(std::vector<std::string> folders);
    /// These files and no others.
    static RomLibrary fromFiles(std::vector<File> files);

    /// The files that any of the profiles can use, by SHA-1.
    [[nodiscard]] std::map<std::string, File> filesFor(std::span<const Profile> profiles) const;

    /// The first of the profile's sets that is complete, with the bytes of its images filled in. Images bound for
    /// `replacedMemory` are left out. Throws an InputError that names the missing files and how to add them.
    [[nodiscard]] RomSet firmwareFor(const Profile& profile, std::string_view replacedMemory = {}) const;
    [[nodiscard]] bool hasFirmwareFor(const Profile& profile) const;
    /// The profile's known cartridges. Those that were not found have no bytes.
    [[nodiscard]] std::vector<RomImage> cartridgesFor(const Profile& profile) const;

private:
    using Visitor = std::function<void(const std::string& origin, ByteView)>;
    using Search = std::function<void(const Visitor&)>;

    RomLibrary(std::vector<File> files, Search search) : files_(std::move(files)), search_(std::move(search)) {}

    std::vector<File> files_;
    /// Made anew each time, so that a ROM added to a folder is found. May be null.
    Search search_;
};

}  // namespace polybasic
