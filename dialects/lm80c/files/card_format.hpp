#pragma once

#include <memory>

#include "core/media/volume_format.hpp"

namespace polybasic::lm80c {

/// "lm80c-card". Programs come out and go in as `.prg` files; any other file goes in as a sequential one.
std::unique_ptr<VolumeFormat> makeCardFormat();

}  // namespace polybasic::lm80c
