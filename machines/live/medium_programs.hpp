#pragma once

#include "machines/files/user_file.hpp"

namespace polybasic {

/// One way to start a disk or tape.
struct MediumProgram {
    /// A file's name, or the command that boots the disk.
    std::string name;
    Launch launch;
};

/// The likeliest first: a tape's in their order, and a disk's loader before what it loads.
/// `imageName` is that of the medium's file, after which the loader is often named.
std::vector<MediumProgram> programsOnMedium(const Image& image, const MediaSlot& slot, const Language& language,
                                            const std::string& imageName = {});

/// What rewinds the tape in this slot. Null if it has no deck that can.
std::function<void()> rewinderOf(const Machine& machine, const MediaSlot& slot);

}  // namespace polybasic
