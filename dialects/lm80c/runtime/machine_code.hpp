#pragma once

#include "dialects/lm80c/runtime/startup.hpp"

namespace polybasic::lm80c {

/// What PEEK, POKE and machine code find of the firmware: its bytes, its routines and its interrupts.
class MachineCode {
public:
    using FirmwareCall = basic::FirmwareCall;

    MachineCode(basic::Vm& vm, Board& board, const Workspace& workspace, Firmware& firmware, const Storage& storage,
                Startup& startup, RunState& state);

    /// The 64K runs its firmware from RAM.
    void installFirmware();
    u8 peekByte(u16 address);
    void pokeByte(u16 address, u8 value);
    void callRoutine(u16 address);
    void deliverInterrupts() { state_.deliversInterrupts = true; }
    /// Starts the handler of a pending interrupt, unless machine code runs already.
    void takeInterrupt();
    FirmwareCall serveFirmware(u16 address);

private:
    FirmwareCall serveInterrupt(u16 address);
    FirmwareCall serveRoutine(u16 address);
    void setStackPointer();

    basic::Vm& vm_;
    MemoryMap& memory_;
    InterruptChain& interrupts_;
    const Workspace& workspace_;
    Firmware& firmware_;
    const Storage& storage_;
    Startup& startup_;
    RunState& state_;
    /// Our stand-in for the firmware's bytes: vectors and fonts, and FF elsewhere.
    Bytes firmwareImage_;
};

}  // namespace polybasic::lm80c
