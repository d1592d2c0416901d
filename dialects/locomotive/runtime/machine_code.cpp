#include "dialects/locomotive/runtime/machine_code.hpp"

#include "dialects/locomotive/firmware/basic_rom.hpp"
#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {
namespace {

/// Arguments are pushed from here.
constexpr u16 basicStack = 0xBFFE;

}  // namespace

void MachineCode::reset() {
    firmware_.hardware.exactTime = firmware_.basicIsGone = false;
    firmware_.hardware.cpu.state().sp = basicStack;
    firmware_.interrupts.reset();
    firmware_.paging.setRoms(Paging::bothOff);
    overlay_.forget();
}

void MachineCode::updateVariables() {
    firmware_.interrupts.catchUp();
    variables_.publish();
}

void MachineCode::pokeByte(u16 address, u8 value) {
    const bool inSystem = isSystemAddress(address);
    if (inSystem) updateVariables();
    u8& byte = firmware_.hardware.banked[address];
    if (byte == value) return;
    byte = value;
    const SystemVariables at = systemVariablesOf(version_);
    // A direct line lies there.
    if (address < programStart) vm_.code.forget(0, programStart - 1);
    address >= at.listHeads&& address <= at.freeStart + 1 ? vm_.memoryEdited() : vm_.memoryWritten(address);
    if (!inSystem) return;
    variables_.absorb();
    vm_.clock.demandAttention();
}

u8 MachineCode::readPort(u16 port) {
    firmware_.interrupts.catchUp();
    return firmware_.hardware.ports.read(port);
}

void MachineCode::writePort(u16 port, u8 value) {
    firmware_.interrupts.handToProcessor();
    const bool lifted = overlay_.lift();
    firmware_.hardware.ports.write(port, value);
    firmware_.paging.apply();
    if (overlay_.apply() || lifted) vm_.recheckMemory();
    vm_.clock.demandAttention();
}

void MachineCode::giveLead() {
    firmware_.interrupts.handToProcessor();
    firmware_.interrupts.followProcessor();
    firmware_.hardware.exactTime = true;
    variables_.publish();
    overlay_.lift();
    vm_.resumeMachineCode();
}

void MachineCode::callEntry(Entry entry, const Call& call) {
    giveLead();
    Z80& cpu = firmware_.hardware.cpu;
    // Loaders that have patched an entry may overwrite the kernel, so the way back does not lead through it.
    cpu.state().sp = basicStack - 2;
    cpu.push(firmware_.hardware.of(basic_rom::afterCall));
    firmware_.paging.selectRom(0);
    firmware_.paging.setRoms(Paging::lowerOff);
    call.copyTo(cpu.state());
    cpu.state().pc = addressOf(entry);
}

void MachineCode::enter(u16 address, Call call, u8 rom, std::span<const u16> arguments) {
    giveLead();
    Z80& cpu = firmware_.hardware.cpu;
    cpu.state().sp = basicStack;
    for (const u16 argument : arguments) cpu.push(argument);
    call.ix = cpu.state().sp;
    cpu.push(firmware_.hardware.of(basic_rom::afterCall));
    firmware_.paging.setRoms(Paging::lowerOff);
    firmware_.paging.callFar(call, address, rom);
    call.copyTo(cpu.state());
    cpu.state().pc = call.target;
}

const basic::Op* MachineCode::callRoutine(u16 address, u8 rom, unsigned argumentCount, const Place& after) {
    constexpr u8 mostArguments = 32;
    // As the comparison of the count with 0 leaves them.
    constexpr u8 flagsWithoutArguments = 0x68, flagsWithArguments = 0x28;
    std::vector<u16> arguments;
    for (unsigned depth = argumentCount; depth-- > 0;) arguments.push_back(vm_.peek(depth).asAddress());
    const Hardware& hardware = firmware_.hardware;
    hardware.ram.write(hardware.of(basic_variable::calledRoutine), std::array{low8(address), high8(address), rom});
    hardware.ram.setWord(hardware.of(basic_variable::afterCall), after.address);
    enter(address,
          {.a = low8(argumentCount),
           .f = arguments.empty() ? flagsWithoutArguments : flagsWithArguments,
           .bc = word(low8(mostArguments - argumentCount), rom),
           .de = arguments.empty() ? address : arguments.back(),
           .hl = after.address,
           .iy = hardware.cpu.state().iy},
          rom, arguments);
    // The code may overwrite the program, so BASIC rests at a place that does not depend on its text.
    return vm_.jumpTo(after);
}

void MachineCode::callHook(u16 address) {
    updateVariables();
    Call call;
    firmware_.detours.call(address, call);
    variables_.absorb();
}

void MachineCode::resumeDetour() {
    if (!vm_.inMachineCode()) {
        giveLead();
        firmware_.hardware.cpu.state().pc = basic_rom::resumption;
    }
    firmware_.detours.resume();
}

void MachineCode::takeLead() {
    Z80Registers& cpu = firmware_.hardware.cpu.state();
    cpu.sp = basicStack;
    cpu.iff1 = cpu.iff2 = true;
    firmware_.hardware.exactTime = false;
    firmware_.interrupts.followProcessor();
    firmware_.paging.setRoms(Paging::bothOff);
    overlay_.apply();
    vm_.leaveMachineCode();
    vm_.recheckMemory();
    variables_.absorb();
}

}  // namespace polybasic::locomotive
