#pragma once

#include <array>
#include <optional>

#include "core/cpu/z80_registers.hpp"
#include "core/video/crtc_counters.hpp"

namespace polybasic {

/// A `.sna` file of version 1, 2 or 3: the state of a CPC as other emulators save it.
struct CpcSnapshot {
    [[nodiscard]] static bool isSnapshot(ByteView file);
    /// Throws an InputError, also if it needs a Plus or more than 128 KiB.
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

    enum class Model : u8 { Cpc464, Cpc664, Cpc6128 };
    /// From version 2 on, unless the emulator did not know.
    std::optional<Model> model;
    /// From version 3 on: the type, and the counters without their addresses. Types 3 and 4 are given as type 0.
    std::optional<CrtcCounters> crtcCounters;
    u8 linesUntilRestart = 0;
    std::array<u8, 2> driveTracks{};

    [[nodiscard]] bool usesSecondBank() const;
};

}  // namespace polybasic
