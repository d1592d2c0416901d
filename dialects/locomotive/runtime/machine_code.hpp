#pragma once

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/memory/bank_overlay.hpp"
#include "dialects/locomotive/runtime/basic_variables.hpp"

namespace polybasic::locomotive {

/// Lets a program at the hardware: memory, ports, and the Z80, to which it hands the lead and takes it back.
class MachineCode {
public:
    /// The third byte of a far address in RAM.
    static constexpr u8 noRom = 0xFF;

    MachineCode(basic::Vm& vm, Firmware& firmware, BasicVariables& variables, Version version)
        : vm_(vm),
          firmware_(firmware),
          variables_(variables),
          overlay_(firmware.hardware, version),
          version_(version) {}

    /// The Z80's state while BASIC runs.
    void reset();

    u8 peekByte(u16 address) {
        if (isSystemAddress(address)) [[unlikely]]
            updateVariables();
        return firmware_.hardware.banked[address];
    }
    /// Brings the variables of BASIC and the firmware in RAM up to date.
    void updateVariables();
    /// Drops whatever compiled code the write may have outdated.
    void pokeByte(u16 address, u8 value);
    u8 readPort(u16 port);
    void writePort(u16 port, u8 value);

    /// Takes the arguments from the value stack. BASIC goes on at the separator that `after` names.
    const basic::Op* callRoutine(u16 address, u8 rom, unsigned argumentCount, const Place& after);
    /// The op that is resumed finds the results in the Z80's registers.
    void enter(u16 address, Call call, u8 rom = noRom, std::span<const u16> arguments = {});
    /// The same for an entry of the jump block, which BASIC calls straight from its ROM.
    void callEntry(Entry entry, const Call& call);
    /// Runs a hook that a program has put into BASIC's variables.
    void callHook(u16 address);
    /// Makes the Z80 go on with code that has been set aside.
    void resumeDetour();
    /// The Z80 has come back to BASIC.
    void takeLead();

    void serialize(Archive& archive) { archive(overlay_); }

private:
    /// Where the restarts and the variables of BASIC and the firmware lie.
    static bool isSystemAddress(u16 address) {
        return (address >= 0xAC00 && address < 0xC000) || address < directBuffer;
    }
    void giveLead();

    basic::Vm& vm_;
    Firmware& firmware_;
    BasicVariables& variables_;
    BankOverlay overlay_;
    Version version_;
};

}  // namespace polybasic::locomotive
