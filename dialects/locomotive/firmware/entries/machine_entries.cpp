// The machine pack, and the routines of BASIC's ROM that the Z80 comes to.

#include "dialects/locomotive/firmware/basic_rom.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

/// Where the loader that MC BOOT PROGRAM calls returns to.
constexpr ByModel loaderReturn{0x0600, 0x05FB, 0x0611};
/// The later steps of BASIC's loader.
constexpr u16 afterLoading = basic_rom::loader + 6;
constexpr u16 afterClosing = basic_rom::loader + 10;

void bootProgram(Firmware& os, Call& call) {
    Z80& cpu = os.hardware.cpu;
    const u16 foreground = os.hardware.ram.word(os.paging.foregroundAddress());
    cpu.state().sp = 0xC000;
    cpu.push(foreground >= romHeader ? foreground : 0);
    cpu.push(os.hardware.ram[os.paging.foregroundRom()]);
    cpu.push(os.hardware.of(loaderReturn));
    os.basicIsGone = true;
    os.sound.reset();
    os.kernel.clear();
    os.keys.reset();
    os.resetText();
    os.resetScreen();
    os.paging.setRoms(0);
    call.jump(call.hl);
}

void startLoadedProgram(Firmware& os, Call& call) {
    if (call.carry()) return os.startProgram(call, call.hl, 0xFF);
    const u8 rom = low8(os.hardware.cpu.pop());
    os.startProgram(call, os.hardware.cpu.pop(), rom);
    os.console.print("*** PROGRAM LOAD FAILED ***\r\n");
}

void addBasicRom(RoutineTable& table) {
    constexpr Area rom = Area::BasicRom;
    table.add(rom, romEntries, 0, [](Firmware&, Call& call) { call.then = Then::StartBasic; });
    table.add(rom, basic_rom::prompt, 0, [](Firmware&, Call& call) { call.then = Then::ShowPrompt; });
    table.add(rom, basic_rom::run, 0, [](Firmware&, Call& call) { call.then = Then::RunBasic; });
    table.add(rom, basic_rom::obeyLine, 0, [](Firmware&, Call& call) { call.then = Then::ObeyLine; });
    table.add(rom, basic_rom::afterCall, 0, [](Firmware&, Call& call) { call.then = Then::ResumeBasic; });
    table.add(Area::Ram, basic_rom::resumption, 0, [](Firmware&, Call& call) { call.then = Then::ResumeBasic; });
    table.add(rom, basic_rom::loader, 10, [](Firmware& os, Call& call) {
        call.hl = os.hardware.ram.word(os.hardware.of(basic_rom::loadAddress));
        os.hardware.cpu.push(afterLoading);
        call.jump(addressOf(Entry::CasInDirect));
    });
    table.add(rom, afterLoading, 10, [](Firmware& os, Call& call) {
        if (!call.carry()) return;
        os.hardware.cpu.push(call.hl);
        os.hardware.cpu.push(afterClosing);
        call.jump(addressOf(Entry::CasInClose));
    });
    table.add(rom, afterClosing, 6, [](Firmware& os, Call& call) { call.hl = os.hardware.cpu.pop(); });
}

}  // namespace

void addMachineEntries(RoutineTable& table) {
    using enum Entry;
    addBasicRom(table);
    table.add(Area::LowerRom, kernel_routine::reset, 0, [](Firmware&, Call& call) { call.then = Then::Restart; });
    table.followsInterrupts = true;
    table.add(McBootProgram, {0x05DC, 0x05D7, 0x05ED}, 3900, bootProgram);
    table.add(Area::LowerRom, loaderReturn, 25'000, startLoadedProgram);
    table.add(McStartProgram, kernel_routine::startProgram, 25'000,
              [](Firmware& os, Call& call) { os.startProgram(call, call.hl, call.c()); });
    table.add(McWaitFlyback, {0x07BA, 0x07A4, 0x07B4}, 16, [](Firmware& os, Call& call) {
        if (!os.hardware.exactTime) return os.interrupts.awaitFlyback();
        if (!os.interrupts.pollFlyback()) call.then = Then::Repeat;
    });
    table.add(McSetMode, {0x0776, 0x0766, 0x0776}, 21, [](Firmware& os, Call& call) {
        if (call.a < 3) os.paging.setMode(call.a);
    });
    table.add(McScreenOffset, {0x07C6, 0x07B0, 0x07C0}, 47,
              [](Firmware& os, Call& call) { os.screen.show(call.a, call.hl); });
    table.add(McClearInks, {0x0786, 0x0776, 0x0786}, 571,
              [](Firmware& os, Call& call) { os.palette.send(call.de, true); });
    table.add(McSetInks, {0x0799, 0x077C, 0x078C}, 568,
              [](Firmware& os, Call& call) { os.palette.send(call.de, false); });
    table.add(McResetPrinter, {0x07E6, 0x07D0, 0x07E0}, {40, 174}, [](Firmware& os, Call&) { os.printer.reset(); });
    table.add(McPrintChar, {0x07F2, 0x080B, 0x081B}, {82, 219},
              [](Firmware& os, Call& call) { call.answer(os.printer.print(call.a)); });
    table.add(McBusyPrinter, {0x081B, 0x0848, 0x0858}, 20,
              [](Firmware& os, Call& call) { call.answer(os.printer.busy()); });
    table.add(McSendPrinter, {0x0807, 0x0834, 0x0844}, 33, [](Firmware& os, Call& call) {
        os.printer.send(call.a);
        call.answer(true);
    });
    table.add(McSoundRegister, {0x0826, 0x0853, 0x0863}, 48,
              [](Firmware& os, Call& call) { os.sound.writeRegister(call.a, call.c()); });
    table.add(JumpRestore, kernel_routine::jumpRestore, {8893, 7061},
              [](Firmware& os, Call&) { os.jumps.install(KmInitialise, static_cast<Entry>(low8(TxtDrawCursor) - 1)); });
    table.add(McPrintTranslation, {0, 0x07FC, 0x080C}, 167,
              [](Firmware& os, Call& call) { call.answer(os.printer.setTranslation(call.hl)); });
    table.add(McWaitPrinter, {0x07F8, 0x0825, 0x0835}, 64,
              [](Firmware& os, Call& call) { call.answer(os.printer.sendWhenReady(call.a)); });
}

}  // namespace polybasic::locomotive
