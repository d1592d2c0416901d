#include "dialects/locomotive/firmware/paging.hpp"

#include <utility>

namespace polybasic::locomotive {

Paging::Paging(Hardware& hardware)
    : hardware_(hardware), cpu_(hardware.cpu.state()), variables_(hardware.of({0xB1A8, 0xB8D5, 0xB8D6})) {}

void Paging::reset() {
    cpu_.otherBc = port::GateArray | u16{CpcGateArray::setModeAndRoms | bothOff | 1};
    apply();
    selectRom(0);
    if (hardware_.model == Model::Cpc6128) selectBanks(0);
}

void Paging::setRoms(unsigned bits) {
    cpu_.otherBc = low16((cpu_.otherBc & ~bothOff) | (bits & bothOff));
    apply();
}

void Paging::restorePort() { cpu_.otherBc = port::GateArray | low8(cpu_.otherBc); }

void Paging::setMode(unsigned mode) {
    cpu_.otherBc = low16((cpu_.otherBc & ~3) | mode);
    apply();
}

void Paging::selectRom(u8 number) {
    hardware_.ram[variables_] = number;
    hardware_.ports.write(port::RomSelect, number);
}

u8 Paging::selectBanks(u8 layout) {
    hardware_.ports.write(port::GateArray, CpcGateArray::setRamLayout | layout);
    return std::exchange(hardware_.ram[variables_ - 1], layout);
}

void Paging::callWithRoms(Call& call, u16 address, unsigned bits) {
    hardware_.cpu.push(cpu_.otherBc);
    hardware_.cpu.push(hardware_.of(stateReturn));
    setRoms(bits);
    cpu_.iff1 = cpu_.iff2 = true;
    call.jump(address);
}

void Paging::callFar(Call& call, u16 address, u8 rom) {
    if (rom >= firstRomState) return callWithRoms(call, address, rom << 2);
    hardware_.cpu.push(word(selectedRom(), state()));
    hardware_.cpu.push(call.iy);
    hardware_.cpu.push(hardware_.of(romReturn));
    selectRom(rom);
    restorePort();
    setRoms(lowerOff);
    if (rom < backgroundRomLimit() && (rom != 0 || !hardware_.is464())) call.iy = hardware_.ram.word(workAreaCell(rom));
    cpu_.iff1 = cpu_.iff2 = true;
    call.jump(address);
}

void Paging::returnToState() {
    setRoms(hardware_.cpu.pop());
    cpu_.iff1 = cpu_.iff2 = true;
}

void Paging::returnToRom(Call& call) {
    call.iy = hardware_.cpu.pop();
    selectRom(hardware_.banked[cpu_.sp + 1]);
    returnToState();
}

}  // namespace polybasic::locomotive
