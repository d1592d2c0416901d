#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The ROM engine for TinyBasRV's firmware.
std::unique_ptr<Engine> makeTinyFirmware(const RomEngineContext& context);

}  // namespace polybasic
