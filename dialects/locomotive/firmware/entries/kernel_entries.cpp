#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

template <Kernel::List List>
void addBlock(Firmware& os, Call& call) {
    os.kernel.add(List, call.hl);
}

template <Kernel::List List>
void addNewBlock(Firmware& os, Call& call) {
    os.kernel.initialiseEvent(call.hl + event::inListBlock, call.b(), call.de, call.c());
    addBlock<List>(os, call);
}

template <Kernel::List List>
void removeBlock(Firmware& os, Call& call) {
    call.answer(os.kernel.remove(List, call.hl));
}

/// Gives the foreground program that was running, for MC START PROGRAM.
void chokeOff(Firmware& os, Call& call) {
    const u8 rom = os.hardware.ram[os.paging.foregroundRom()];
    call.de = os.hardware.ram.word(os.paging.foregroundAddress());
    const bool inRom = call.de >= 0xC000;
    call.bc = word(inRom ? rom : 0, 0xFF);
    if (!inRom) call.de = 0;
    os.kernel.clear();
}

void findCommand(Firmware& os, Call& call) {
    const std::optional<BarCommands::FarAddress> found = os.commands.find(call.hl);
    call.answer(found.has_value());
    if (!found) return;
    // A foreground ROM's command is started at once. BASIC sees to that itself.
    if (found->rom == 0 && os.hardware.exactTime) return os.startProgram(call, found->address, 0);
    call.hl = found->address;
    call.bc = word(call.b(), found->rom);
}

void nextSync(Firmware& os, Call& call) {
    call.answer(os.kernel.syncReady());
    if (!call.carry()) return;
    call.a = os.kernel.priority();
    call.hl = os.kernel.nextSync();
}

}  // namespace

void addKernelEntries(RoutineTable& table) {
    using enum Entry;
    constexpr u8 eventsDisabled = 0x20;
    table.add(Area::Ram, Kernel::eventReturn, 0, [](Firmware& os, Call& call) { os.kernel.endPendingEvent(call); });
    table.add(Area::Ram, 0xB921, 9, [](Firmware& os, Call& call) { call.answer(os.kernel.syncReady()); });
    table.add(Area::Ram, {0, 0xB92A}, 9, [](Firmware& os, Call&) { os.kernel.scanCounter() = 1; });
    table.followsInterrupts = true;
    table.add(KlChokeOff, 0x005C, {1751, 1868}, chokeOff);
    // Loaders that have overwritten the kernel's part in RAM call this.
    table.add(Area::LowerRom, kernel_routine::installKernel, 5300, [](Firmware& os, Call& call) {
        os.jumps.installKernel();
        chokeOff(os, call);
        os.interrupts.setEnabled(false);
    });
    table.add(KlRomWalk, {0x0329, 0x0326}, 50, [](Firmware& os, Call& call) { call.hl = os.walkRoms(call.hl); });
    table.add(KlInitBack, {0x0332, 0x0330}, 14,
              [](Firmware& os, Call& call) { call.hl = os.startBackgroundRom(call.c(), call.hl); });
    table.add(KlLogExt, {0x02A1, 0x02A0}, 35, [](Firmware& os, Call& call) { os.commands.add(call.hl, call.bc); });
    table.add(KlFindCommand, {0x02B2, 0x02B1}, 150, findCommand);
    table.add(KlNewFrameFly, 0x0163, 117, addNewBlock<Kernel::FrameList>);
    table.add(KlAddFrameFly, 0x016A, {89, 68}, addBlock<Kernel::FrameList>);
    table.add(KlDelFrameFly, 0x0170, 58, removeBlock<Kernel::FrameList>);
    table.add(KlNewFastTicker, 0x0176, 93, addNewBlock<Kernel::FastList>);
    table.add(KlAddFastTicker, 0x017D, 47, addBlock<Kernel::FastList>);
    table.add(KlDelFastTicker, 0x0183, 37, removeBlock<Kernel::FastList>);
    table.add(KlAddTicker, 0x01B3, 73,
              [](Firmware& os, Call& call) { os.kernel.startTicker(call.hl, call.de, call.bc); });
    table.add(KlDelTicker, 0x01C5, {43, 64}, [](Firmware& os, Call& call) {
        removeBlock<Kernel::TickerList>(os, call);
        if (call.carry()) call.de = os.hardware.ram.word(call.hl + 2);
    });
    table.add(KlInitEvent, 0x01D2, 30, [](Firmware& os, Call& call) {
        os.kernel.initialiseEvent(call.hl, call.b(), call.de, call.c());
        call.hl += event::Rom + 1;
    });
    table.add(KlEvent, 0x01E2, 15, [](Firmware& os, Call& call) { os.kernel.kick(call.hl); });
    table.add(KlSyncReset, {0x0228, 0x0227}, 11, [](Firmware& os, Call&) { os.kernel.resetSync(); });
    table.add(KlDelSynchronous, {0x0285, 0x0284}, 67, [](Firmware& os, Call& call) {
        os.kernel.disarm(call.hl);
        removeBlock<Kernel::SyncQueue>(os, call);
    });
    table.add(KlNextSync, {0x0256, 0x0255}, {40, 15}, nextSync);
    table.add(KlDoSync, {0x021A, 0x0219}, 20, [](Firmware& os, Call& call) { os.kernel.enterRoutine(call.hl, call); });
    table.add(KlDoneSync, {0x0277, 0x0276}, 25, [](Firmware& os, Call& call) { os.kernel.doneSync(call.hl, call.a); });
    table.add(KlEventDisable, {0x0295, 0x0294}, 10,
              [](Firmware& os, Call&) { os.kernel.priority() |= eventsDisabled; });
    table.add(KlEventEnable, {0x029B, 0x029A}, 10, [](Firmware& os, Call&) {
        os.kernel.priority() &= low8(~eventsDisabled);
        if (os.kernel.syncReady()) os.hardware.clock.demandAttention();
    });
    table.add(KlDisarmEvent, {0x028E, 0x028D}, 14, [](Firmware& os, Call& call) { os.kernel.disarm(call.hl); });
    table.add(KlTimePlease, 0x0099, 16, [](Firmware& os, Call& call) {
        call.de = low16(os.kernel.time() >> 16);
        call.hl = low16(os.kernel.time());
    });
    table.add(KlTimeSet, 0x00A3, 21, [](Firmware& os, Call& call) { os.kernel.setTime(u32{call.de} << 16 | call.hl); });
    table.add(KlBankSwitch, {0, 0, 0x0397}, 21,
              [](Firmware& os, Call& call) { call.a = os.paging.selectBanks(call.a); });
}

}  // namespace polybasic::locomotive
