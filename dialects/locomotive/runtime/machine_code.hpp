#pragma once

#include "core/bus/board.hpp"
#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/firmware/jump_block.hpp"

namespace polybasic::locomotive {

/// Lets a program at the hardware: memory, ports, and the Z80 with the firmware's entries.
class MachineCode {
public:
    MachineCode(basic::Vm& vm, Board& board, Console& console, JumpBlock& jumpBlock, Version version)
        : vm_(vm), board_(board), console_(console), jumpBlock_(jumpBlock), version_(version) {}

    void reset() { ownsMachine_ = false; }

    [[nodiscard]] BankedRam memory() const { return BankedRam(board_.memoryMap()); }
    /// Drops whatever compiled code the write may have outdated.
    void pokeByte(u16 address, u8 value);
    u8 readPort(u16 port) { return board_.ports().read(port); }
    void writePort(u16 port, u8 value);

    /// Takes the arguments from the value stack. BASIC goes on at `after`.
    const basic::Op* callRoutine(u16 address, unsigned argumentCount, const basic::Op* after);
    /// Starts a machine-code program on a fresh machine.
    const basic::Op* runProgram(u16 entry);
    /// Such a program has been started, and the machine is to restart when it returns.
    [[nodiscard]] bool ownsMachine() const { return ownsMachine_; }
    void restartMachine();
    basic::FirmwareCall serveFirmware(u16 address);

    void serialize(Archive& archive) { archive(ownsMachine_); }

private:
    basic::Vm& vm_;
    Board& board_;
    Console& console_;
    JumpBlock& jumpBlock_;
    Version version_;
    bool ownsMachine_ = false;
};

}  // namespace polybasic::locomotive
