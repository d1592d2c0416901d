#include "dialects/basic_f/firmware/monitor.hpp"

#include <utility>

#include "dialects/basic_f/firmware/routines.hpp"

namespace polybasic::basic_f::monitor {
namespace {

enum Entry : u16 {
    Restart = 0x0000,
    JustReturn = 0x002E,
    Restart30 = 0x0030,
    Restart38 = 0x0038,
    FrameInterrupt = 0x01DF,
    /// Takes HL, DE, BC and AF off the stack, and ends the interrupt.
    EndOfFrameInterrupt = 0x023C,
    JumpToHl = 0x05FE,
    JumpThroughTable = 0x1076,
    SoundInterrupt = 0x1861,
    IdleInterrupt = 0x186C,
};

struct TimerChannel {
    u8 control;
    u8 constant;
    Entry handler;
};

constexpr std::array<TimerChannel, Z80Ctc::channelCount> timerChannels{
    {{0xC7, 1, IdleInterrupt}, {0xA7, 14, SoundInterrupt}, {0x57, 23, IdleInterrupt}, {0xC7, 1, FrameInterrupt}}};
constexpr unsigned frameChannel = 3;
constexpr u16 jumpLength = 3;

bool doesNothing(u16 handler) { return handler == SoundInterrupt || handler == IdleInterrupt; }

bool framesAreServedAsUsual(const Interpreter& machine) {
    return machine.interrupts.handlerOf(frameChannel) == FrameInterrupt &&
           std::ranges::all_of(std::array{at::alarmHook, at::hourHook, at::frameHook},
                               [&](u16 hook) { return machine.workspace.word(hook) == JustReturn; });
}

/// Whether no program could tell that the interrupts are not taken one by one.
bool interruptsAreUsual(const Interpreter& machine) {
    for (unsigned channel = 0; channel < frameChannel; ++channel) {
        if (machine.interrupts.timer.interrupts(channel) && !doesNothing(machine.interrupts.handlerOf(channel)))
            return false;
    }
    return framesAreServedAsUsual(machine) && machine.interrupts.timer.interrupts(frameChannel) &&
           machine.display.video.interruptEnabled();
}

/// Takes over the interrupts of a time in which the Z80 has not run, and serves those that need no machine code.
void catchUpInterrupts(Interpreter& machine, Cycles since) {
    const Tms9918& video = machine.display.video;
    basic::TimerInterrupts& interrupts = machine.interrupts;
    interrupts.collect(since, video.framesAt(machine.clock.now) - video.framesAt(since));
    for (unsigned channel = 0; channel < frameChannel; ++channel) {
        if (doesNothing(interrupts.handlerOf(channel))) interrupts.takeAll(channel);
    }
    if (machine.frames.followsClock) {
        // They have been counted already, but the video chip still waits for an answer.
        if (interrupts.takeAll(frameChannel) > 0) machine.frames.readVideoStatus();
    } else if (framesAreServedAsUsual(machine)) {
        for (unsigned count = interrupts.takeAll(frameChannel); count > 0; --count) machine.frames.serveInterrupt();
    }
}

u16 stackTop(const Workspace& ram) {
    constexpr u16 firmwareStackBytes = 4;
    return low16(ram.word(at::lastByte) + 1 - firmwareStackBytes);
}

void endInterrupt(Interpreter& machine, Cycles time) {
    machine.board.interrupts().endInterrupt();
    basic::setInterrupts(machine.processor().state(), true);
    if (!machine.interrupts.interruptsBasic()) machine.charge(time);
}

/// Leaves the hooks that are due on the stack, so that each returns into the next.
void beginFrameInterrupt(Interpreter& machine) {
    const Workspace& ram = machine.workspace;
    Z80& processor = machine.processor();
    const Z80Registers& registers = processor.state();
    const u16 minuteBefore = ram.word(at::clock + 1);
    machine.frames.serveInterrupt();
    const u16 minute = ram.word(at::clock + 1);
    for (const u16 pair : {word(registers.a, registers.f), registers.bc, registers.de, registers.hl})
        processor.push(pair);
    processor.push(EndOfFrameInterrupt);
    const auto callHook = [&](u16 hook) {
        if (ram.word(hook) != JustReturn) processor.push(ram.word(hook));
    };
    if (minute != minuteBefore && minute == ram.word(at::alarm)) callHook(at::alarmHook);
    if (high8(minute) != high8(minuteBefore)) callHook(at::hourHook);
    callHook(at::frameHook);
}

void endFrameInterrupt(Interpreter& machine) {
    Z80& processor = machine.processor();
    Z80Registers& registers = processor.state();
    for (u16* pair : {&registers.hl, &registers.de, &registers.bc}) *pair = processor.pop();
    basic::setAf(registers, processor.pop());
    endInterrupt(machine, cost::frameInterrupt);
}

basic::FirmwareCall serveRoutine(Interpreter& machine, u16 address) {
    for (const std::span<const Routine> routines : {textRoutines(), videoRoutines(), systemRoutines()}) {
        const auto routine = std::ranges::find(routines, address, &Routine::address);
        if (routine == routines.end()) continue;
        Z80Registers& registers = machine.processor().state();
        if (routine->isReady != nullptr && !routine->isReady(machine)) {
            basic::setInterrupts(registers, true);
            return basic::FirmwareCall::Waiting;
        }
        const Cycles start = machine.clock.now;
        routine->run(machine, registers);
        machine.charge(routine->time);
        // The Z80 would take only one of the interrupts that fell within a long one.
        constexpr Cycles soundPeriod = 256 * timerChannels[1].constant;
        if (registers.iff1 && machine.clock.now - start > soundPeriod) catchUpInterrupts(machine, start);
        return basic::FirmwareCall::Served;
    }
    return basic::FirmwareCall::Missing;
}

}  // namespace

void programTimer(Interpreter& machine) {
    for (unsigned index = 0; index < timerChannels.size(); ++index) {
        machine.interrupts.timer.write(index, timerChannels[index].control);
        machine.interrupts.timer.write(index, timerChannels[index].constant);
    }
}

void setUp(Interpreter& machine) {
    programTimer(machine);
    machine.interrupts.reset();
    for (unsigned index = 0; index < timerChannels.size(); ++index)
        machine.workspace.setWord(at::interruptVectors + 2 * index, timerChannels[index].handler);
    setUpVariables(machine.workspace);
    Z80Registers& registers = machine.processor().state();
    registers.i = high8(at::interruptVectors);
    registers.interruptMode = 2;
}

void setUpVariables(const Workspace& ram) {
    constexpr u8 jumpOpcode = 0xC3, allButCountdown = 0x67, frameRate = 50, countdownBase = 60;
    ram[at::restartJumps] = ram[at::restartJumps + jumpLength] = jumpOpcode;
    for (const u16 hook : {at::alarmHook, at::hourHook, at::frameHook}) ram.setWord(hook, JustReturn);
    ram.setWord(at::alarm, 0xFFFF);
    ram[at::timerFlags] = allButCountdown;
    ram[at::framesPerSecond] = ram[at::clockFrames] = frameRate;
    ram[at::countdownBase] = ram[at::countdownFrames] = countdownBase;
    if (ram[at::tapeSpeed] == 0) ram[at::tapeSpeed] = TapeFiles::usualSpeed;
    if (ram.word(at::timeOutCount) == 0) ram[at::timeOutBase] = frameRate;
}

void serveInterrupts(Interpreter& machine) {
    constexpr u16 usualStack = 20;
    const bool basicLeads = !machine.inMachineCode();
    // BASIC switches them on, whatever machine code has left.
    if (basicLeads) basic::setInterrupts(machine.processor().state(), true);
    const bool usual = basicLeads && interruptsAreUsual(machine);
    if (usual && machine.frames.followsClock) return;

    const std::optional<Cycles> since = machine.interrupts.startInterval();
    if (machine.frames.followsClock) {
        catchUpInterrupts(machine, machine.clock.now);
    } else if (since || basicLeads) {
        catchUpInterrupts(machine, since.value_or(machine.clock.now));
    }
    const bool startsHandler =
        basicLeads && machine.interrupts.runNext(low16(stackTop(machine.workspace) - usualStack));
    machine.frames.followsClock = usual && !startsHandler;
}

void call(Interpreter& machine, u16 address) {
    constexpr u16 channelTable = 0x7369;
    const Workspace& ram = machine.workspace;
    Z80Registers& registers = machine.processor().state();
    basic::setAf(registers, ram.word(at::callRegisters));
    registers.bc = ram.word(at::callRegisters + 2);
    registers.de = ram.word(at::callRegisters + 4);
    registers.hl = ram.word(at::callRegisters + 6);
    registers.ix = channelTable;
    registers.iy = low16(machine.stackAddress());
    registers.sp = stackTop(ram);
    machine.callMachineCode(address);
}

void callAndRestart(Interpreter& machine, u16 address) {
    call(machine, address);
    machine.processor().pop();
    machine.processor().push(Restart);
}

void keepRegisters(Interpreter& machine) {
    const Z80Registers& registers = machine.processor().state();
    unsigned address = at::callRegisters;
    for (const u16 pair : {word(registers.a, registers.f), registers.bc, registers.de, registers.hl}) {
        machine.workspace.setWord(std::exchange(address, address + 2), pair);
    }
}

basic::FirmwareCall serve(Interpreter& machine, u16 address) {
    Z80& processor = machine.processor();
    Z80Registers& registers = processor.state();
    switch (address) {
    case Restart: machine.restart(); return basic::FirmwareCall::Served;
    case JustReturn: break;
    case Restart30: processor.push(at::restartJumps); break;
    case Restart38: processor.push(at::restartJumps + jumpLength); break;
    case JumpThroughTable:
        registers.hl = machine.board.memoryMap().peekWord(low16(registers.hl + 2 * registers.a));
        registers.a = low8(registers.hl);
        [[fallthrough]];
    case JumpToHl: processor.push(registers.hl); break;
    case FrameInterrupt: beginFrameInterrupt(machine); break;
    case EndOfFrameInterrupt: endFrameInterrupt(machine); break;
    case SoundInterrupt: endInterrupt(machine, cost::soundInterrupt); break;
    case IdleInterrupt: endInterrupt(machine, cost::idleInterrupt); break;
    default:
        if (const basic::FirmwareCall outcome = serveRoutine(machine, address); outcome != basic::FirmwareCall::Served)
            return outcome;
    }
    registers.pc = processor.pop();
    return basic::FirmwareCall::Served;
}

}  // namespace polybasic::basic_f::monitor
