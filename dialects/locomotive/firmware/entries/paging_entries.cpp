// The restarts and the high kernel's entries, which lie in RAM and switch ROMs.

#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

/// Where a firm jump returns to.
constexpr u16 lowerRomReturn = 0xBAD8;

/// The word that follows the RST. For a call, the return address is moved past it.
u16 operandOf(Firmware& os, bool calls) {
    Z80& cpu = os.hardware.cpu;
    const u16 place = cpu.pop();
    if (calls) cpu.push(place + 2);
    return os.hardware.board.memoryMap().peekWord(place);
}

/// The top two bits switch the ROMs off.
void jumpLow(Firmware& os, Call& call, u16 address) {
    // Entries that were copied before a state was saved in its first layout name themselves.
    if (const unsigned index = (address - jumpBlockStart) / entrySize; index < entryCount)
        address = readWord(&os.jumps.original(static_cast<Entry>(index))[1]);
    os.paging.callWithRoms(call, address & 0x3FFF, address >> 12);
}

/// The top two bits count ROMs from the foreground program's.
void callSideways(Firmware& os, Call& call, u16 address) {
    os.paging.callFar(call, address | romHeader, low8(os.hardware.ram[os.paging.foregroundRom()] + (address >> 14)));
}

void callFarAddressAt(Firmware& os, Call& call, u16 place) {
    const MemoryMap& map = os.hardware.board.memoryMap();
    os.paging.callFar(call, map.peekWord(place), map.peek(place + 2));
}

/// Like all of these, it leaves interrupts enabled.
void setRoms(Firmware& os, unsigned bits) {
    os.paging.setRoms(bits);
    os.hardware.cpu.state().iff1 = os.hardware.cpu.state().iff2 = true;
}

template <u8 Rom, bool On>
void switchRom(Firmware& os, Call& call) {
    call.a = os.paging.state();
    setRoms(os, On ? call.a & ~Rom : call.a | Rom);
}

/// C gets the ROM that was selected.
void selectRom(Firmware& os, Call& call, unsigned bits) {
    const u8 before = os.paging.selectedRom();
    os.paging.selectRom(call.c());
    call.bc = word(call.b(), before);
    setRoms(os, bits);
}

void probeRom(Firmware& os, Call& call) {
    Call restoring{.bc = word(os.paging.state(), call.c())};
    selectRom(os, restoring, restoring.b() & ~Paging::upperOff);
    call.a = os.hardware.cpu.peek(romHeader);
    call.hl = os.hardware.board.memoryMap().peekWord(romHeader + 1);
    selectRom(os, restoring, restoring.b());
}

template <int Direction>
void copyBlock(Firmware& os, Call& call) {
    constexpr int byteTime = 6;
    os.hardware.spend(byteTime * (i64{low16(call.bc - 1)} + 1));
    do {
        os.hardware.banked[call.de] = os.hardware.banked[call.hl];
        call.de = low16(call.de + Direction);
        call.hl = low16(call.hl + Direction);
    } while (--call.bc != 0);
    call.f &= low8(~(z80::parityFlag | z80::halfCarryFlag | z80::subtractFlag));
    setRoms(os, os.paging.state());
}

void addRestarts(RoutineTable& table) {
    using namespace kernel_routine;
    constexpr Area ram = Area::Ram;
    table.add(ram, lowJump, 45, [](Firmware& os, Call& call) { jumpLow(os, call, operandOf(os, false)); });
    table.add(ram, lowPchl, 41, [](Firmware& os, Call& call) { jumpLow(os, call, call.hl); });
    table.add(ram, sideCall, 110, [](Firmware& os, Call& call) { callSideways(os, call, operandOf(os, true)); });
    table.add(ram, sidePchl, 98, [](Firmware& os, Call& call) { callSideways(os, call, call.hl); });
    table.add(ram, farCall, 68, [](Firmware& os, Call& call) { callFarAddressAt(os, call, operandOf(os, true)); });
    table.add(ram, farIcall, 58, [](Firmware& os, Call& call) { callFarAddressAt(os, call, call.hl); });
    table.add(ram, farPchl, 45, [](Firmware& os, Call& call) { os.paging.callFar(call, call.hl, call.c()); });
    table.add(ram, firmJump, 30, [](Firmware& os, Call& call) {
        call.jump(operandOf(os, false));
        os.hardware.cpu.push(lowerRomReturn);
        setRoms(os, os.paging.state() & ~Paging::lowerOff);
    });
    table.add(ram, lowerRomReturn, 15, [](Firmware& os, Call&) { setRoms(os, os.paging.state() | Paging::lowerOff); });
    table.add(ram, ramLam, 24, [](Firmware& os, Call& call) {
        call.a = os.hardware.banked[call.hl];
        setRoms(os, os.paging.state());
    });
    table.add(ram, interrupt, 0, [](Firmware& os, Call& call) { os.interrupts.serveOnProcessor(call); });
    table.add(ram, Paging::stateReturn, 34, [](Firmware& os, Call&) { os.paging.returnToState(); });
    table.add(ram, Paging::romReturn, 100, [](Firmware& os, Call& call) { os.paging.returnToRom(call); });
    table.add(ram, Detours::returnAddress, 0, [](Firmware& os, Call& call) { os.detours.takeNext(call); });
    // With the lower ROM paged in, the user's restart notes that, and goes on in the RAM beneath.
    constexpr u16 userRestart = 0x0030, notedState = 0x002B;
    table.add(Area::LowerRom, userRestart, 20, [](Firmware& os, Call& call) {
        os.hardware.ram[notedState] = os.paging.state();
        setRoms(os, os.paging.state() | Paging::lowerOff);
        call.jump(userRestart);
    });
}

}  // namespace

void addPagingEntries(RoutineTable& table) {
    addRestarts(table);
    const std::array<std::pair<u16, Routine::Serve>, highKernelJumps.size()> routines{{
        {17, switchRom<Paging::upperOff, true>},
        {14, switchRom<Paging::upperOff, false>},
        {17, switchRom<Paging::lowerOff, true>},
        {17, switchRom<Paging::lowerOff, false>},
        {19, [](Firmware& os, Call& call) { setRoms(os, call.a); }},
        {52,
         [](Firmware& os, Call& call) {
             call.bc = word(call.a = os.paging.state(), call.c());
             selectRom(os, call, call.a & ~Paging::upperOff);
         }},
        {7, [](Firmware& os, Call& call) { call.a = os.paging.selectedRom(); }},
        {125, probeRom},
        {59, [](Firmware& os, Call& call) { selectRom(os, call, call.b()); }},
        {50, copyBlock<1>},
        {50, copyBlock<-1>},
    }};
    for (std::size_t index = 0; index < routines.size(); ++index)
        table.add(Area::Ram, highKernelJumps[index], routines[index].first, routines[index].second);
}

}  // namespace polybasic::locomotive
