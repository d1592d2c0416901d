#pragma once

#include "machines/files/member_choice.hpp"
#include "machines/host/files.hpp"

namespace polybasic {

// Zip and gzip files, which are only read. A path of the form ARCHIVE:MEMBER names one file of a zip.

/// A user's file, out of its archive if it was in one.
struct UnpackedFile {
    /// The name that it had in the archive; else its path.
    std::string name;
    Image image;
    bool wasPacked = false;
};

/// Thrown when several members suit equally well.
class SeveralMembers : public InputError {
public:
    SeveralMembers(const std::string& message, std::vector<std::string> memberPaths)
        : InputError(message), paths(std::move(memberPaths)) {}
    /// Each can be opened.
    std::vector<std::string> paths;
};

bool isPacked(const Image& image);
/// Whether the path leads to an archive or into one.
bool isPackedFile(const std::string& path);

/// Without a `suitability`, an image or tokenised program of any machine comes before a listing.
UnpackedFile readUnpacked(const std::string& path, const Suitability& suitability = {});
/// The same for a file that has been read. `member` may be empty.
UnpackedFile unpack(Image image, const std::string& path, const std::string& member,
                    const Suitability& suitability = {});

Bytes readCartridge(const std::string& path);

}  // namespace polybasic
