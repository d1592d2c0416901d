#include "dialects/locomotive/firmware/jump_block.hpp"

#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

/// A routine in RAM is ours while it begins with this instruction, which does nothing and no program has a use for.
constexpr u16 routineMark = 0x7FED;
constexpr u16 kernelStart = 0xB900;
constexpr u16 kernelEnd = 0xBAE4;
constexpr u16 lowerRomEnd = 0x4000;
constexpr u16 upperRomStart = 0xC000;

/// From the CALL to the routine and back.
int timeThrough(u8 instruction) {
    switch (instruction) {
    case opcode::LowJump: return 91;
    case opcode::FirmJump: return 57;
    case opcode::Jump: return 8;
    default: return 215;
    }
}

}  // namespace

JumpBlock::JumpBlock(Firmware& firmware, Hardware& hardware)
    : table(hardware),
      firmware_(firmware),
      hardware_(hardware),
      ram_(hardware.ram),
      lowerRom_(*hardware.video.output("lower_rom")),
      upperRom_(*hardware.video.output("upper_rom")) {
    constexpr u16 withoutUpperRom = 0x8000;
    for (unsigned index = 0; index < entryCount; ++index) {
        const RoutineTable::Slot& slot = table.slot(static_cast<Entry>(index));
        if (slot.routine == nullptr) continue;
        const u16 operand = slot.routine->address | (slot.opcode == opcode::LowJump ? withoutUpperRom : u16{0});
        originals_[index] = {slot.opcode, low8(operand), high8(operand)};
    }
    for (const auto& [place, routine] : table.all()) hardware.cpu.setTrap(routine.address, TrapOwner::Engine, true);
    hardware.cpu.setTrap(interruptRestart, TrapOwner::Engine, true);
}

Bytes JumpBlock::kernelImage() const {
    Bytes image(kernelEnd - kernelStart, emptyRomByte);
    for (std::size_t entry = 0; const ByModel& target : highKernelJumps) {
        image[entry] = opcode::Jump;
        writeWord(&image[entry + 1], hardware_.of(target));
        entry += entrySize;
    }
    for (const auto& [place, routine] : table.all()) {
        if (place.first == Area::Ram) writeWord(&image.at(routine.address - kernelStart), routineMark);
    }
    return image;
}

void JumpBlock::installKernel() const {
    ram_.write(0, restartsOf(hardware_));
    ram_.write(kernelStart, kernelImage());
}

void JumpBlock::install(Entry first, Entry last) const {
    for (unsigned index = low8(first); index <= low8(last); ++index) {
        const auto entry = static_cast<Entry>(index);
        if (table.slot(entry).routine != nullptr) ram_.write(addressOf(entry), original(entry));
    }
}

/// Nearly every entry is this restart, so a loader can catch them all with two bytes.
bool JumpBlock::isLowJumpPatched() const {
    constexpr u16 restart = 0x0008;
    return lowerRom_.value() == 0 &&
           (ram_[restart] != opcode::Jump || ram_.word(restart + 1) != hardware_.of(kernel_routine::lowJump));
}

const Routine* JumpBlock::routineBehind(Entry entry) const {
    const RoutineTable::Slot& slot = table.slot(entry);
    if (!isPatched(entry)) return slot.opcode == opcode::LowJump && isLowJumpPatched() ? nullptr : slot.routine;
    return firmware_.disc.hasTaken(entry) ? slot.onDisc : nullptr;
}

Area JumpBlock::areaAt(u16 address) const {
    if (address < lowerRomEnd && lowerRom_.value() != 0) return Area::LowerRom;
    if (address < upperRomStart || upperRom_.value() == 0) return Area::Ram;
    return hardware_.board.memoryMap().shows(address, firmware_.discRom) ? Area::DiscRom : Area::BasicRom;
}

const Routine* JumpBlock::routineAt(u16 address) const {
    const Area area = areaAt(address);
    if (area == Area::Ram && hardware_.banked.wordAt(address) != routineMark) return nullptr;
    return table.find(area, address);
}

bool JumpBlock::isHole(u16 address) const {
    return hardware_.cpu.peek(address) == emptyRomByte &&
           (areaAt(address) != Area::Ram || (address >= kernelStart && address < kernelEnd));
}

/// The kernel's handler would see this too, but a program may have put its own in that place.
bool JumpBlock::backUpIntoRomHole() const {
    Z80& cpu = hardware_.cpu;
    const u16 resumption = hardware_.banked.wordAt(cpu.state().sp);
    const u16 address = low16(resumption - 1);
    const bool inRom = areaAt(address) != Area::Ram && areaAt(resumption) != Area::Ram;
    if (!inRom || !isHole(address) || routineAt(resumption) != nullptr) return false;
    cpu.pop();
    cpu.state().pc = address;
    return true;
}

void JumpBlock::run(const Routine& routine, Call& call) {
    if (routine.followsInterrupts) firmware_.interrupts.catchUp();
    call.then = Then::Return;
    routine.serve(firmware_, call);
    if (!call.unfinished()) hardware_.spend(routine.microseconds);
}

void JumpBlock::callPatched(u16 address, Call& call) { firmware_.detours.call(address, call); }

Call JumpBlock::offer(Entry entry, Call call) {
    const Routine* routine = routineBehind(entry);
    if (routine == nullptr) {
        callPatched(addressOf(entry), call);
        return call;
    }
    run(*routine, call);
    if (!call.unfinished()) hardware_.spend(timeThrough(ram_[addressOf(entry)]));
    return call;
}

Call JumpBlock::call(Entry entry, Call call) {
    call.mayWait = false;
    for (;;) {
        const Call result = offer(entry, call);
        if (!result.unfinished()) [[likely]]
            return result;
        firmware_.interrupts.makeRoom();
    }
}

void JumpBlock::callAddress(u16 address, Call& call) {
    const Routine* routine = table.find(Area::LowerRom, address);
    routine != nullptr ? run(*routine, call) : callPatched(address, call);
}

Then JumpBlock::serveTrap() {
    Z80Registers& cpu = hardware_.cpu.state();
    const Routine* routine = routineAt(cpu.pc);
    if (routine == nullptr)
        return cpu.pc == interruptRestart && backUpIntoRomHole() ? Then::Missing : Then::NotFirmware;
    firmware_.interrupts.followProcessor();
    Call call = Call::of(cpu);
    run(*routine, call);
    if (call.then != Then::Return && call.then != Then::Jump) return call.then;
    call.copyTo(cpu);
    cpu.pc = call.then == Then::Return ? hardware_.cpu.pop() : call.target;
    cpu.afterEi = false;
    firmware_.interrupts.catchUp();
    return call.then;
}

}  // namespace polybasic::locomotive
