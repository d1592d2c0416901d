#pragma once

#include "core/media/volume_format.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

// Work on a disk, card or tape image from outside a machine. A null `profile` stands for any machine.
// Every failure is an InputError.

/// Judges by content; `imageName` is for the complaint.
const VolumeFormat& formatOfImage(const Image& image, const std::string& imageName, const Profile* profile = nullptr);
/// The machine's disk format, or its tape format if the name is a tape's or it has no other.
/// Null if no machine is given and the name does not tell one.
const VolumeFormat* formatForNewImage(const std::string& imageName, const Profile* profile = nullptr);

struct ConvertedFile {
    Bytes contents;
    std::vector<std::string> warnings;
};

/// What `format.put` takes, under `storedName`, for a user's file: a listing is tokenised unless the format stores
/// them.
ConvertedFile formToStore(const VolumeFormat& format, Bytes contents, const std::string& fileName,
                          std::string_view storedName);
/// What a user's file of this name gets from `format.get`: a program is listed if the name is a listing's.
ConvertedFile formToGive(const VolumeFormat& format, Bytes contents, const std::string& fileName);

}  // namespace polybasic
