#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// Saves a machine's media at the end of a run, and tells of all that could not be kept. A medium whose file cannot be
/// written goes to the folder for temporary files. Returns whether every write to a file has worked.
bool finishMedia(Machine& machine);

}  // namespace polybasic
