#pragma once

#include "core/media/image.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// The shipped machine whose cartridge a file looks like: it fits, and starts with a header that leads into itself.
std::optional<Profile> machineForCartridge(const Image& file);

}  // namespace polybasic
