#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// What a state file is for.
struct StateLabel {
    std::string machineId;
    EngineKind engine = EngineKind::Native;
    bool fixBugs = false;
    std::string firmwareDigest;
};

/// A machine's state as a versioned, compressed and checksummed file; docs/files.md gives the layout.
Bytes encodeState(Machine& machine);

bool isStateFile(ByteView file);
/// Both throw an InputError that says what is wrong with the file. The machine is then as it was.
StateLabel readStateLabel(ByteView file);
void restoreState(Machine& machine, ByteView file);

}  // namespace polybasic
