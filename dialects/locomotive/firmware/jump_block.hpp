#pragma once

#include "dialects/locomotive/firmware/routine_table.hpp"

namespace polybasic::locomotive {

/// The entries as they lie in RAM, and the ways through them: for the Z80, for BASIC and for the firmware itself.
/// An entry that a program has patched leads to the Z80, and any other straight to its routine.
class JumpBlock {
public:
    JumpBlock(Firmware& firmware, Hardware& hardware);

    /// The restarts, and the kernel's entries and routines in RAM.
    void installKernel() const;
    /// What that puts at &B900.
    [[nodiscard]] Bytes kernelImage() const;
    /// Both ends belong to it.
    void install(Entry first, Entry last) const;
    [[nodiscard]] ByteView original(Entry entry) const { return originals_[low8(entry)]; }
    [[nodiscard]] bool isPatched(Entry entry) const {
        const u8* bytes = &ram_[addressOf(entry)];
        const auto& wanted = originals_[low8(entry)];
        return bytes[0] != wanted[0] || bytes[1] != wanted[1] || bytes[2] != wanted[2];
    }

    /// For the firmware's own use of an indirection: false unless it is patched, and has now been called.
    bool divert(Entry entry, Call& call) {
        if (!isPatched(entry)) [[likely]]
            return false;
        callPatched(addressOf(entry), call);
        return true;
    }
    /// Runs the entry to its end.
    Call call(Entry entry, Call call = {});
    /// The same, but a routine of ours may be left unfinished.
    Call offer(Entry entry, Call call);
    /// The same for an address that the firmware has found in a table, with the lower ROM paged in.
    void callAddress(u16 address, Call& call);
    /// Null if the entry is patched, or the restart that it goes through.
    [[nodiscard]] const Routine* routineBehind(Entry entry) const;
    /// Null unless what the Z80 would find at the address now is a routine of ours.
    [[nodiscard]] const Routine* routineAt(u16 address) const;
    /// Whether the Z80 would find nothing there, where the original has code.
    [[nodiscard]] bool isHole(u16 address) const;

    /// The Z80 has reached a trap.
    Then serveTrap();
    void run(const Routine& routine, Call& call);

    const RoutineTable table;

private:
    [[nodiscard]] bool isLowJumpPatched() const;
    [[nodiscard]] bool backUpIntoRomHole() const;
    [[nodiscard]] Area areaAt(u16 address) const;
    void callPatched(u16 address, Call& call);

    Firmware& firmware_;
    Hardware& hardware_;
    basic::Ram ram_;
    const OutputPins& lowerRom_;
    const OutputPins& upperRom_;
    std::array<std::array<u8, entrySize>, entryCount> originals_{};
};

}  // namespace polybasic::locomotive
