#pragma once

#include "core/bus/board.hpp"
#include "core/cpu/z80.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/locomotive/firmware/timing.hpp"
#include "dialects/locomotive/memory/banked_ram.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

/// Each has a firmware of its own, with its routines and variables at other addresses.
enum class Model : u8 { Cpc464, Cpc664, Cpc6128 };

/// An address for each model; 0 where it has no such thing.
struct ByModel {
    constexpr ByModel(u16 on464, u16 on664, u16 on6128) : values{on464, on664, on6128} {}
    constexpr ByModel(u16 on464, u16 later) : ByModel(on464, later, later) {}
    constexpr ByModel(u16 all) : ByModel(all, all) {}  // NOLINT(google-explicit-constructor): tables read better

    std::array<u16, 3> values;
};

namespace port {
enum Port : u16 {
    GateArray = 0x7F00,
    RomSelect = 0xDF00,
    Printer = 0xEF00,
    PpiA = 0xF400,
    PpiB = 0xF500,
    PpiC = 0xF600,
    PpiControl = 0xF700,
    DiscMotor = 0xFA7E,
    DiscStatus = 0xFB7E,
    DiscData = 0xFB7F,
};
}  // namespace port

/// The machine as the native firmware sees it.
class Hardware {
public:
    /// Throws an InputError if the board lacks a chip.
    Hardware(Board& given, Version version)
        : board(given),
          clock(board.scheduler()),
          ports(board.ports()),
          cpu(board.need<Z80>("a Z80")),
          video(board.need<CpcGateArray>("a CPC gate array")),
          ram(board),
          banked(board.memoryMap()),
          model(version == Version::Basic10                  ? Model::Cpc464
                : video.videoRam().size() > basic::Ram::size ? Model::Cpc6128
                                                             : Model::Cpc664),
          times(is464() ? timesOf464 : laterTimes) {}

    [[nodiscard]] bool is464() const { return model == Model::Cpc464; }
    [[nodiscard]] u16 of(ByModel addresses) const { return addresses.values[low8(model)]; }

    /// Lets the microseconds of a routine's work pass.
    void spend(i64 count) { clock.now += exactTime ? microseconds(count) : microseconds(count) * 35 / 32; }

    Board& board;
    Scheduler& clock;
    PortMap& ports;
    Z80& cpu;
    CpcGateArray& video;
    /// For the firmware's variables, which no bank that it works with hides.
    const basic::Ram ram;
    /// For the screen, and whatever a program points at.
    const BankedRam banked;
    const Model model;
    const FirmwareTimes& times;
    /// For machine code each interrupt takes its own time. BASIC's times include their usual share instead.
    bool exactTime = false;
};

}  // namespace polybasic::locomotive
