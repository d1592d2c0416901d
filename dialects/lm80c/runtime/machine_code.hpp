#pragma once

#include "dialects/lm80c/runtime/startup.hpp"

namespace polybasic::lm80c {

class Interpreter;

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
    /// `stack` is what the original has pushed since the statement began.
    void callRoutine(u16 address, int stack);
    /// From now on a program may have changed what the interrupts do, or whether they come.
    void deliverInterrupts();
    /// Serves the interrupts that are due, or starts the handler of one.
    void serveInterrupts();
    FirmwareCall serveFirmware(Interpreter& machine, u16 address);

private:
    [[nodiscard]] bool ticksAsUsual() const;
    [[nodiscard]] u16 stackPointer(int stack) const;
    void publishStatement();
    bool serveInterrupt(u16 address);
    FirmwareCall serveRoutine(Interpreter& machine, u16 address);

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
