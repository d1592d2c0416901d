#include "dialects/basic_f/firmware/monitor.hpp"

#include <utility>

#include "core/cpu/z80.hpp"
#include "core/io/z80_ctc.hpp"

namespace polybasic::basic_f::monitor {
namespace {

enum Routine : u16 {
    Restart = 0x0000,
    ScreenFlagsToA = 0x0008,
    WriteVideoRestart = 0x0010,
    ReadVideoRestart = 0x0018,
    JustReturn = 0x002E,
    FrameInterrupt = 0x01DF,
    WaitForKey = 0x0756,
    ReadKey = 0x0845,
    TakeKey = 0x08AC,
    PrintText = 0x1063,
    PrintControlled = 0x1083,
    PrintCharacter = 0x1088,
    PrintNewLine = 0x10ED,
    SoundBell = 0x1176,
    ClearScreen = 0x1393,
    CursorHome = 0x13B6,
    MoveCursor = 0x13DD,
    WriteVideo = 0x14BD,
    ReadVideo = 0x14C5,
    SoundInterrupt = 0x1861,
    IdleInterrupt = 0x186C,
};

void setCarry(Z80Registers& registers, bool carry) {
    registers.f = low8((registers.f & ~z80::carryFlag) | (carry ? z80::carryFlag : 0));
}

bool takeKey(Interpreter& machine) {
    Z80Registers& registers = machine.processor().state();
    const std::optional<KeyBuffer::Key> key = KeyBuffer(machine.workspace).take();
    if (key) registers.a = key->code;
    setCarry(registers, !key);
    return key.has_value();
}

/// Up to B characters from HL, as far as a 0 or a new line.
void printText(Interpreter& machine) {
    Z80Registers& registers = machine.processor().state();
    u8 count = high8(registers.bc);
    do {
        registers.a = machine.board.memoryMap().peek(registers.hl++);
        if (registers.a == 0) break;
        machine.console.write(asText({&registers.a, 1}));
    } while (--count != 0 && registers.a != NewLine);
    registers.bc = word(count, low8(registers.bc));
}

void endInterrupt(Interpreter& machine, Cycles cost) {
    machine.board.interrupts().endInterrupt();
    machine.processor().state().iff1 = machine.processor().state().iff2 = true;
    machine.charge(cost);
}

}  // namespace

void setUp(Interpreter& machine) {
    struct Channel {
        u8 control;
        u8 constant;
        Routine handler;
    };
    constexpr std::array<Channel, Z80Ctc::channelCount> channels{
        {{0xC7, 1, IdleInterrupt}, {0xA7, 14, SoundInterrupt}, {0x57, 23, IdleInterrupt}, {0xC7, 1, FrameInterrupt}}};
    auto* timer = machine.board.find<Z80Ctc>();
    for (unsigned index = 0; index < channels.size() && timer != nullptr; ++index) {
        timer->write(index, channels[index].control);
        timer->write(index, channels[index].constant);
        machine.workspace.setWord(at::ramStart + 2 * index, channels[index].handler);
    }
    Z80Registers& registers = machine.processor().state();
    registers.i = high8(at::ramStart);
    registers.interruptMode = 2;
}

void call(Interpreter& machine, u16 address) {
    constexpr u16 firmwareStackBytes = 4;
    const Workspace& ram = machine.workspace;
    Z80Registers& registers = machine.processor().state();
    registers.f = ram[at::callRegisters];
    registers.a = ram[at::callRegisters + 1];
    registers.bc = ram.word(at::callRegisters + 2);
    registers.de = ram.word(at::callRegisters + 4);
    registers.hl = ram.word(at::callRegisters + 6);
    registers.sp = low16(ram.word(at::lastByte) + 1 - firmwareStackBytes);
    registers.iff1 = registers.iff2 = true;
    machine.callMachineCode(address);
}

void keepRegisters(Interpreter& machine) {
    const Z80Registers& registers = machine.processor().state();
    unsigned address = at::callRegisters;
    for (const u16 pair : {word(registers.a, registers.f), registers.bc, registers.de, registers.hl}) {
        machine.workspace.setWord(std::exchange(address, address + 2), pair);
    }
}

Outcome serve(Interpreter& machine, u16 address) {
    Z80Registers& registers = machine.processor().state();
    Console& console = machine.console;
    switch (address) {
    case Restart: machine.restart(); return Outcome::Served;
    case JustReturn: break;
    case FrameInterrupt:
        machine.frames.serveInterrupt();
        endInterrupt(machine, cost::frameInterrupt);
        break;
    case SoundInterrupt:
    case IdleInterrupt: endInterrupt(machine, cost::soundInterrupt); break;
    case ScreenFlagsToA:
        registers.hl = at::screenFlags;
        registers.a = machine.ram[at::screenFlags];
        break;
    case WriteVideoRestart:
    case WriteVideo:
        machine.display.video.writeVram(registers.hl, registers.a);
        machine.charge(cost::videoAccess);
        break;
    case ReadVideoRestart:
    case ReadVideo:
        registers.a = machine.display.video.readVram(registers.hl);
        machine.charge(cost::videoAccess);
        break;
    case WaitForKey:
    case ReadKey:
        if (!takeKey(machine)) return Outcome::Waiting;
        break;
    case TakeKey: takeKey(machine); break;
    case PrintText: printText(machine); break;
    case PrintControlled: console.showControls(false); [[fallthrough]];
    case PrintCharacter: console.put(registers.a); break;
    case PrintNewLine: console.obey(NewLine); break;
    case SoundBell: console.obey(Bell); break;
    case ClearScreen: console.obey(ClearView); break;
    case CursorHome: console.obey(Home); break;
    case MoveCursor: console.view().moveTo(Cell().moved(high8(registers.de), low8(registers.de))); break;
    default: return Outcome::Missing;
    }
    registers.pc = machine.processor().pop();
    return Outcome::Served;
}

}  // namespace polybasic::basic_f::monitor
