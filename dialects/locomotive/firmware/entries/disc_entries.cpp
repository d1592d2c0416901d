#include "dialects/locomotive/files/disc_commands.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

/// The dispatcher goes on to a routine for each entry, from here.
constexpr u16 firstRoutine = 0xCD4C;

u16 routineOf(Entry entry) { return low16(firstRoutine + entrySize * (low8(entry) - low8(DiscSystem::firstEntry))); }

/// All the entries call the same far address, and it tells them apart by the address that the call returns to.
void dispatch(Firmware& os, Call& call) {
    constexpr u16 farCallFrame = 6;
    const BankedRam& stack = os.hardware.banked;
    u16& top = os.hardware.cpu.state().sp;
    const u16 entry = low16(stack.wordAt(top + farCallFrame) - entrySize);
    stack.write(top + 2, stack.read(top, farCallFrame));
    top += 2;
    call.jump(low16(firstRoutine + entry - addressOf(DiscSystem::firstEntry)));
}

template <void (DiscSystem::*Serve)(Call&)>
void onDisc(Firmware& os, Call& call) {
    (os.disc.*Serve)(call);
}

}  // namespace

void addDiscEntries(RoutineTable& table) {
    using enum Entry;
    using Disc = DiscSystem;
    const auto add = [&](Entry entry, u16 microseconds, Routine::Serve serve) {
        table.addOnDisc(entry, routineOf(entry), microseconds, serve);
    };
    table.add(Area::DiscRom, Disc::dispatcher, 35, dispatch);
    table.add(Area::DiscRom, DiscController::motorRoutine, 200,
              [](Firmware& os, Call&) { os.disc.controller.stopMotor(); });
    add(CasInOpen, 2500, onDisc<&Disc::openInput>);
    add(CasInClose, 200, onDisc<&Disc::closeInput>);
    add(CasInAbandon, 29, onDisc<&Disc::abandonInput>);
    add(CasInChar, 420, onDisc<&Disc::readCharacter>);
    add(CasInDirect, 700, onDisc<&Disc::readWhole>);
    add(CasReturn, 127, [](Firmware& os, Call&) { os.disc.returnCharacter(); });
    add(CasTestEof, 550, [](Firmware& os, Call& call) {
        os.disc.readCharacter(call);
        if (!call.unfinished() && call.carry()) os.disc.returnCharacter();
    });
    add(CasOutOpen, 1000, onDisc<&Disc::openOutput>);
    add(CasOutClose, 800, onDisc<&Disc::closeOutput>);
    add(CasOutAbandon, 200, onDisc<&Disc::abandonOutput>);
    add(CasOutChar, 375, onDisc<&Disc::writeCharacter>);
    add(CasOutDirect, 700, onDisc<&Disc::writeWhole>);
    add(CasCatalog, 2000, catalogueDisc);
    for (const DiscCommand& command : discCommands()) table.add(Area::DiscRom, command.address, 30, command.serve);
}

}  // namespace polybasic::locomotive
