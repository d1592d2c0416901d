#pragma once

#include "core/base/archive.hpp"
#include "core/bus/device.hpp"

namespace polybasic::test {

inline Bytes stateOf(Device& device) {
    Archive archive;
    device.serializeWhole(archive);
    return archive.saved();
}

/// Saves one device and loads the result into another. Their schedulers must show the same time.
inline void copyState(Device& from, Device& to) {
    const Bytes state = stateOf(from);
    Archive archive{ByteView(state)};
    to.serializeWhole(archive);
    to.afterLoad();
}

}  // namespace polybasic::test
