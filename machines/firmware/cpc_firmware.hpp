#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The ROM engine of the Amstrad CPC.
std::unique_ptr<Engine> makeCpcFirmware(const RomEngineContext& context);

}  // namespace polybasic
