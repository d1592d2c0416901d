#pragma once

#include "core/bus/board.hpp"
#include "dialects/lm80c/firmware/bitmap.hpp"
#include "dialects/lm80c/firmware/console.hpp"

namespace polybasic::lm80c {

/// The drivers beneath BASIC, on the board's chips.
struct Firmware {
    /// Throws an InputError if the board lacks a chip.
    Firmware(basic::Vm& vm, Board& board, const Workspace& workspace, const Quirks& quirks);
    void serialize(Archive& archive);

    PortMap& ports;
    Tms9918& video;
    KeyQueue queue;
    ScreenModes modes;
    ScreenEditor editor;
    KeyScanner keys;
    SoundDriver sound;
    Ticker ticker;
    SerialPorts serial;
    Console console;
    Bitmap bitmap;
};

}  // namespace polybasic::lm80c
