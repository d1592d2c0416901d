#pragma once

#include <array>

#include "core/cpu/z80_registers.hpp"

namespace polybasic {

/// A `.sna` file of version 1, 2 or 3: the state of a CPC as other emulators save it.
struct CpcSnapshot {
    [[nodiscard]] static bool isSnapshot(ByteView file);
    /// Throws an InputError.
    static CpcSnapshot parse(ByteView file);

    Z80Registers cpu;
    u8 pen = 0;
    std::array<u8, 17> palette{};
    u8 modeAndRoms = 0;
    u8 ramLayout = 0;
    u8 crtcSelected = 0;
    std::array<u8, 16> crtc{};
    u8 upperRom = 0;
    /// Ports A to C, then the control word.
    std::array<u8, 4> ppi{};
    u8 psgSelected = 0;
    std::array<u8, 16> psg{};
    bool discMotor = false;
    u8 interruptLines = 0;
    bool interruptRequested = false;
    /// 64 or 128 KiB.
    Bytes ram;
};

}  // namespace polybasic
