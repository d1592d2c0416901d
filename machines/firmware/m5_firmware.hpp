#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The ROM engine for the Sord M5's European monitor. With another cartridge than BASIC-F it still types, and reports
/// what is printed, wherever that cartridge uses the monitor's routines.
std::unique_ptr<Engine> makeM5Firmware(const RomEngineContext& context);

}  // namespace polybasic
