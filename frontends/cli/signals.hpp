#pragma once

namespace polybasic::signals {

/// From here on Ctrl-C and requests to terminate are only noted, so that media can still be saved.
void install();

/// Whether Ctrl-C was pressed since the last call.
bool takeBreak();
bool breakWaits();
bool terminationRequested();

}  // namespace polybasic::signals
