#include "dialects/locomotive/firmware/routine_table.hpp"

namespace polybasic::locomotive {

RoutineTable::RoutineTable(const Hardware& hardware) : hardware_(hardware) {
    for (const auto addPack : {addKeyEntries, addTextEntries, addControlCodes, addGraphicsEntries, addScreenEntries,
                               addTapeEntries, addDiscEntries, addDriveEntries, addSoundEntries, addKernelEntries,
                               addPagingEntries, addMachineEntries, addArithmeticEntries}) {
        followsInterrupts = false;
        addPack(*this);
    }
}

const Routine* RoutineTable::find(Area area, u16 address) const {
    const auto found = routines_.find({area, address});
    return found == routines_.end() ? nullptr : &found->second;
}

Entry RoutineTable::editorEntry() const {
    return static_cast<Entry>((of({0xBD3A, 0xBD5B, 0xBD5E}) - jumpBlockStart) / entrySize);
}

const Routine* RoutineTable::add(Area area, ByModel address, ByModel microseconds, Routine::Serve serve) {
    if (of(address) == 0) return nullptr;
    const Routine routine{of(address), of(microseconds), followsInterrupts, serve};
    return &routines_.try_emplace({area, routine.address}, routine).first->second;
}

void RoutineTable::add(Entry entry, ByModel address, ByModel microseconds, Routine::Serve serve) {
    if (const Routine* routine = add(Area::LowerRom, address, microseconds, serve))
        slots_[low8(entry)] = {entry >= Entry::TxtDrawCursor ? opcode::Jump : opcode::LowJump, routine};
}

void RoutineTable::addArithmetic(ByModel entry, ByModel address, ByModel microseconds, Routine::Serve serve) {
    if (const Routine* routine = add(Area::LowerRom, address, microseconds, serve))
        slots_[(of(entry) - jumpBlockStart) / entrySize] = {opcode::FirmJump, routine};
}

void RoutineTable::addOnDisc(Entry entry, u16 address, u16 microseconds, Routine::Serve serve) {
    slots_[low8(entry)].onDisc = add(Area::DiscRom, address, microseconds, serve);
}

}  // namespace polybasic::locomotive
