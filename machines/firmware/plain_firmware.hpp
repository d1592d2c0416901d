#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The ROM engine for Z80 firmware that polybasic knows nothing about. Both of its hooks are optional:
/// at "print" register A holds a character, and "read_key" is a routine that returns one in A.
std::unique_ptr<Engine> makePlainFirmware(const RomEngineContext& context);

}  // namespace polybasic
