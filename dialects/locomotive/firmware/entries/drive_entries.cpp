// The disc system's routines below its commands. None is documented, but loaders call them, and boot sectors expect
// them.

#include "dialects/locomotive/files/disc_commands.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

/// A boot sector's program has the alternate registers for itself. So it calls the firmware through `enterFirmware`,
/// with the address after the call, and its interrupts go through `enterInterrupt`.
constexpr u16 enterInterrupt = 0xC163;
constexpr u16 enterFirmware = 0xC168;
constexpr u16 leaveFirmware = 0xC170;
/// Where the firmware's BC' and interrupt vector take turns with the program's.
constexpr u16 otherRomState = 0xAD3C;
constexpr u16 otherVector = 0xAD3E;
constexpr u16 interruptVector = 0x0039;
constexpr u16 setRegisterSaving = 0xC0DB;
constexpr u16 transferEnd = 0xC9AD;
constexpr u16 transferStack = 0xBE64;
/// The top bits of status register 0.
constexpr u8 abnormalEnd = 0xC0;

/// Its caller then returns by way of `transferEnd`.
void beginTransfer(Firmware& os, Call& call) {
    Z80& cpu = os.hardware.cpu;
    call.jump(cpu.pop());
    for (const u16 kept : {call.hl, call.de, call.bc}) cpu.push(kept);
    os.hardware.ram.setWord(transferStack, cpu.state().sp);
    os.hardware.ram.setWord(disc_variable::LastBuffer, call.hl);
    cpu.push(transferEnd);
    os.disc.controller.startMotor();
}

void endTransfer(Firmware& os, Call& call) {
    for (u16* kept : {&call.bc, &call.de, &call.hl}) *kept = os.hardware.cpu.pop();
    os.disc.controller.releaseMotor();
    giveDriveResult(call, call.carry() ? 0 : os.disc.controller.faults() | 0x40);
}

void giveStatus(Firmware& os, Call& call) {
    const u8 ending = os.disc.controller.result(0) & abnormalEnd;
    call.answerWith(ending, ending == 0);
}

void takeResults(Firmware& os, Call& call) {
    os.disc.controller.finishCommand(0);
    giveStatus(os, call);
}

void identifyDisc(Firmware& os, Call& call) {
    os.disc.attempt(call, [&] { giveDriveResult(call, os.disc.controller.identify(call.e())); });
}

void exchangeState(Firmware& os) {
    const basic::Ram ram = os.hardware.ram;
    ram.setWord(otherRomState, std::exchange(os.hardware.cpu.state().otherBc, ram.word(otherRomState)));
    const u16 vector = ram.word(interruptVector);
    ram.setWord(interruptVector, ram.word(otherVector));
    ram.setWord(otherVector, vector);
}

void passInterrupt(Firmware& os, Call& call) {
    Z80& cpu = os.hardware.cpu;
    call.jump(os.hardware.of(kernel_routine::interrupt));
    // The kernel has to see where a jump to a missing routine came from.
    if (os.jumps.isHole(low16(os.hardware.banked.wordAt(cpu.state().sp) - 1))) return;
    cpu.push(leaveFirmware);
    exchangeState(os);
}

u16 parameterOf(const Firmware& os, const Call& call) { return os.disc.controller.parameters(call.e()) + call.a; }

/// What |CPM does once the machine is reset: the first sector of a system disc is a program.
void bootFromDisc(Firmware& os, Call& call) {
    constexpr u16 program = 0x0100, stack = 0xAD33, parameters = 0xADD8, headers = 0xAE58, commandJumps = 0xBE80;
    constexpr u16 biosJumps = 0xC17F;
    constexpr u16 serialRoutines[]{0xC389, 0xC301, 0xC3DB, 0xC3F7, 0xC435, 0xC445, 0xC3E3, 0xC3FF, 0xC43A, 0xC44B};
    constexpr u8 firstSector = 0x41;
    const basic::Ram ram = os.hardware.ram;
    if (!os.disc.asking()) {
        ram.setWord(disc_variable::HeadersPointer, headers);
        ram.setWord(disc_variable::ParametersPointer, parameters);
        ram.fill(parameters, headers - parameters, 0);
        os.disc.controller.initialise();
    }
    os.disc.attempt(call, [&] {
        giveDriveResult(call, os.disc.controller.transfer(DiscController::Read, 0, 0, firstSector, program));
    });
    if (call.unfinished() || !call.carry()) return;
    u16 place = commandJumps;
    const auto addJump = [&](u16 target) {
        ram.write(place, std::array{u8{opcode::Jump}, low8(target), high8(target)});
        place += entrySize;
    };
    for (const DiscCommand& command : discCommands()) {
        if (command.name[0] < ' ') addJump(command.address);
    }
    addJump(enterFirmware);
    addJump(setRegisterSaving);
    // Only CP/M itself calls the rest, and is stopped with a message there. A loader may take them as its key.
    for (const u16 target : serialRoutines) addJump(target);
    ram.setWord(otherRomState, os.hardware.cpu.state().otherBc);
    ram.setWord(otherVector, ram.word(interruptVector));
    ram.setWord(interruptVector, enterInterrupt);
    os.hardware.cpu.state().sp = stack;
    call = {.bc = biosJumps, .de = enterInterrupt, .hl = program, .ix = call.ix, .iy = 0xAC48};
    call.jump(program);
}

}  // namespace

void addDriveEntries(RoutineTable& table) {
    const auto add = [&](u16 address, u16 microseconds, Routine::Serve serve) {
        table.add(Area::DiscRom, address, microseconds, serve);
    };
    add(DiscSystem::bootRoutine, 3400, bootFromDisc);
    add(setRegisterSaving, 20, [](Firmware&, Call&) {});
    add(enterFirmware, 100, [](Firmware& os, Call& call) {
        const u16 operand = os.hardware.cpu.pop();
        os.hardware.cpu.push(operand + 2);
        os.hardware.cpu.push(leaveFirmware);
        exchangeState(os);
        call.jump(os.hardware.banked.wordAt(operand));
    });
    add(enterInterrupt, 60, passInterrupt);
    add(leaveFirmware, 60, [](Firmware& os, Call&) { exchangeState(os); });
    add(0xC55D, 100, identifyDisc);
    add(0xC56C, 500, identifyDisc);
    add(0xC66D, 20, [](Firmware& os, Call& call) {
        os.disc.attempt(call, [&] {
            const u16 buffer = os.hardware.ram.word(disc_variable::LastBuffer);
            const u8 code = os.disc.controller.transfer(call.a, call.e(), call.d(), call.c(), buffer);
            call.answerWith(code, code == 0);
        });
    });
    add(0xC6E5, 10, [](Firmware& os, Call& call) { call.hl = os.disc.controller.passData(call.hl); });
    add(0xC766, 20, [](Firmware& os, Call& call) {
        os.disc.attempt(call, [&] {
            const u8 code = os.disc.controller.seek(call.e(), call.d());
            call.answerWith(code, code == 0);
        });
    });
    add(0xC7C7, 40, [](Firmware& os, Call& call) {
        os.disc.controller.awaitHead(call.a);
        giveStatus(os, call);
    });
    add(0xC8F9, 30, takeResults);
    add(0xC907, 30, [](Firmware& os, Call& call) {
        os.disc.controller.finishCommand(0);
        call.answerWith(os.disc.controller.faults(), os.disc.controller.faults() == 0);
    });
    add(0xC91C, 20, takeResults);
    add(0xC947, 200, [](Firmware& os, Call&) { os.disc.controller.senseInterrupts(); });
    add(0xC95C, 10, [](Firmware& os, Call& call) { os.disc.controller.send(call.a); });
    add(0xC976, 240, beginTransfer);
    add(transferEnd, 240, endTransfer);
    add(0xC9DF, 150, [](Firmware& os, Call&) { os.disc.controller.stopMotor(); });
    add(0xCA5C, 43, [](Firmware& os, Call& call) { call.a = os.hardware.ram[parameterOf(os, call)]; });
    add(0xCA63, 26, [](Firmware& os, Call& call) { call.hl = parameterOf(os, call); });
}

}  // namespace polybasic::locomotive
