#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The ROM engine for the LM80C's firmware.
std::unique_ptr<Engine> makeLm80cFirmware(const RomEngineContext& context);

}  // namespace polybasic
