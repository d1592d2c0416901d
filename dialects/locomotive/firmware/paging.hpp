#pragma once

#include "dialects/locomotive/firmware/entry.hpp"
#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

/// Which ROMs and banks are switched in. The gate array's port and its mode and ROM bits are kept in BC'.
class Paging {
public:
    static constexpr u8 lowerOff = CpcGateArray::lowerRomOff;
    static constexpr u8 upperOff = CpcGateArray::upperRomOff;
    static constexpr u8 bothOff = lowerOff | upperOff;
    /// From this number on, the third byte of a far address gives the two ROM bits instead of a ROM.
    static constexpr u8 firstRomState = 0xFC;
    static constexpr u8 discRom = 7;
    /// Where a call returns to that has changed the ROM bits, or the upper ROM too.
    static constexpr ByModel stateReturn{0xB99A, 0xB9A2};
    static constexpr ByModel romReturn{0xB9FC, 0xBA03};

    explicit Paging(Hardware& hardware);

    /// Mode 1, no ROM and no other bank.
    void reset();
    [[nodiscard]] u8 state() const { return low8(cpu_.otherBc); }
    /// Tells the gate array again, which undoes a program's own OUT.
    void apply() { hardware_.ports.write(cpu_.otherBc, state()); }
    /// Only the two ROM bits count.
    void setRoms(unsigned bits);
    /// Puts the gate array's port back into B'. Unpackers use that register, and rely on an interrupt to mend it.
    void restorePort();
    void setMode(unsigned mode);
    [[nodiscard]] u8 selectedRom() const { return hardware_.ram[variables_]; }
    void selectRom(u8 number);
    /// Returns the layout that it replaces.
    u8 selectBanks(u8 layout);

    /// The program that was started last: its address, and the third byte of that.
    [[nodiscard]] u16 foregroundAddress() const { return low16(variables_ + 1); }
    [[nodiscard]] u16 foregroundRom() const { return low16(variables_ + 3); }
    /// Where the address of a background ROM's work area is kept.
    [[nodiscard]] u16 workAreaCell(u8 rom) const { return low16(variables_ + (hardware_.is464() ? 2 : 4) + 2 * rom); }
    [[nodiscard]] u8 backgroundRomLimit() const { return hardware_.is464() ? 8 : 16; }

    // The caller's return address is on the stack already, and the routine's RET leads through the two below.
    void callWithRoms(Call& call, u16 address, unsigned bits);
    void callFar(Call& call, u16 address, u8 rom);
    void returnToState();
    void returnToRom(Call& call);

private:
    Hardware& hardware_;
    Z80Registers& cpu_;
    u16 variables_;
};

}  // namespace polybasic::locomotive
