#pragma once

#include <map>

#include "dialects/locomotive/firmware/entry.hpp"
#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

class Firmware;

/// A routine of the firmware, served natively at the address that the original has it at.
struct Routine {
    using Serve = void (*)(Firmware&, Call&);

    u16 address = 0;
    /// The part of its time that is the same on every call, without that of the jump block.
    u16 microseconds = 0;
    /// It deals with what interrupts change, so those that are due have to come first.
    bool followsInterrupts = false;
    Serve serve = nullptr;
};

/// Where a routine lies.
enum class Area : u8 { LowerRom, Ram, BasicRom, DiscRom };

/// All the routines of one model. The files in entries/ fill it, one for each pack.
class RoutineTable {
public:
    /// What lies in a place of the jump block.
    struct Slot {
        /// The instruction that leads there.
        u8 opcode = 0;
        const Routine* routine = nullptr;
        /// What the disc system puts in its place.
        const Routine* onDisc = nullptr;
    };

    explicit RoutineTable(const Hardware& hardware);

    [[nodiscard]] const Routine* find(Area area, u16 address) const;
    [[nodiscard]] const std::map<std::pair<Area, u16>, Routine>& all() const { return routines_; }
    [[nodiscard]] const Slot& slot(Entry entry) const { return slots_[low8(entry)]; }
    [[nodiscard]] u16 of(ByModel values) const { return hardware_.of(values); }
    /// The first after the machine's entries, which leads to the line editor.
    [[nodiscard]] Entry editorEntry() const;

    /// Each does nothing for a model whose address is 0.
    void add(Entry entry, ByModel address, ByModel microseconds, Routine::Serve serve);
    const Routine* add(Area area, ByModel address, ByModel microseconds, Routine::Serve serve);
    /// The arithmetic entries lie in another order on each model.
    void addArithmetic(ByModel entry, ByModel address, ByModel microseconds, Routine::Serve serve);
    void addOnDisc(Entry entry, u16 address, u16 microseconds, Routine::Serve serve);

    /// For the routines that are added from now on.
    bool followsInterrupts = false;

private:
    const Hardware& hardware_;
    std::map<std::pair<Area, u16>, Routine> routines_;
    std::array<Slot, entryCount> slots_{};
};

void addKeyEntries(RoutineTable& table);
void addTextEntries(RoutineTable& table);
void addControlCodes(RoutineTable& table);
void addGraphicsEntries(RoutineTable& table);
void addScreenEntries(RoutineTable& table);
void addTapeEntries(RoutineTable& table);
void addDiscEntries(RoutineTable& table);
void addDriveEntries(RoutineTable& table);
void addSoundEntries(RoutineTable& table);
void addKernelEntries(RoutineTable& table);
void addPagingEntries(RoutineTable& table);
void addMachineEntries(RoutineTable& table);
void addArithmeticEntries(RoutineTable& table);

/// The instructions that entries are made of.
namespace opcode {
enum Opcode : u8 { Jump = 0xC3, Restart0 = 0xC7, Return = 0xC9, LowJump = 0xCF, FarCall = 0xDF, FirmJump = 0xEF };
}  // namespace opcode

}  // namespace polybasic::locomotive
