#include "dialects/lm80c/runtime/machine_code.hpp"

#include <utility>

#include "dialects/basic/machine_code/registers.hpp"
#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/firmware/firmware_image.hpp"
#include "dialects/lm80c/runtime/routines.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

using basic::FirmwareCall;

MachineCode::MachineCode(basic::Vm& vm, Board& board, const Workspace& workspace, Firmware& firmware,
                         const Storage& storage, Startup& startup, RunState& state)
    : vm_(vm),
      memory_(board.memoryMap()),
      interrupts_(board.interrupts()),
      workspace_(workspace),
      firmware_(firmware),
      storage_(storage),
      startup_(startup),
      state_(state),
      firmwareImage_(makeFirmwareImage(workspace.version)) {
    for (Board::Memory& memory : board.memories()) {
        if (memory.isRom)
            std::copy_n(firmwareImage_.begin(),
                        std::min<std::size_t>(workspace.version.firmwareEnd + 1, memory.bytes.size()),
                        memory.bytes.begin());
    }
}

bool MachineCode::ticksAsUsual() const {
    const u16 handler = firmware_.ticker.interrupts.handlerOf(Ticker::channel);
    return handler == entry::timerInterrupt ||
           (memory_.peek(handler) == jumpOpcode && memory_.peekWord(low16(handler + 1)) == entry::timerInterrupt);
}

void MachineCode::deliverInterrupts() {
    vm_.clock.demandAttention();
    if (!std::exchange(state_.deliversInterrupts, true))
        firmware_.ticker.interrupts.timer.takeInterrupt(Ticker::channel);
}

void MachineCode::serveInterrupts() {
    constexpr int usualStack = 20;
    const bool nmi = vm_.processor().nmiPending() && !vm_.inMachineCode();
    if (nmi) deliverInterrupts();
    if (!state_.deliversInterrupts) return;

    Ticker& ticker = firmware_.ticker;
    basic::TimerInterrupts& timer = ticker.interrupts;
    const bool basicLeads = !vm_.inMachineCode() && vm_.processor().state().iff1;
    const std::optional<Cycles> since = timer.startInterval();
    if (since || basicLeads || ticker.followsClock()) timer.collect(since.value_or(vm_.clock.now));
    if (ticker.followsClock()) timer.takeAll(Ticker::channel);
    for (unsigned count = ticksAsUsual() ? timer.takeAll(Ticker::channel) : 0; count > 0; --count) ticker.tick();

    if (nmi || (basicLeads && !timer.runNext(stackPointer(usualStack)) && interrupts_.pending())) {
        vm_.processor().state().sp = stackPointer(usualStack);
        vm_.runInterruptHandler();
        timer.startInterval();
    }
    ticker.followClock(basicLeads && !vm_.inMachineCode() && ticksAsUsual() &&
                       timer.timer.interrupts(Ticker::channel) && timer.timer.period(Ticker::channel) != 0);
}

void MachineCode::installFirmware() {
    const Version& version = workspace_.version;
    if (!version.hasDos) return;
    workspace_.ram.write(0, ByteView(firmwareImage_).first(version.firmwareEnd + 1));
    workspace_.ram.write(version.memoryTop + 1, ByteView(firmwareImage_).subspan(version.memoryTop + 1));
}

void MachineCode::publishStatement() {
    firmware_.ticker.catchUp();
    if (vm_.statement() == nullptr) return;
    const Place& place = vm_.statement()->place;
    const bool withinIf = place.kind == Place::statementKind && place.detail != 0;
    workspace_.setWord(Field::StatementWord,
                       separatorBefore(vm_.code, withinIf ? Place{place.detail, place.line} : place));
}

u8 MachineCode::peekByte(u16 address) {
    if (address < programStart(workspace_.version)) publishStatement();
    return memory_.peek(address);
}

void MachineCode::pokeByte(u16 address, u8 value) {
    const bool inSystem = address < programStart(workspace_.version);
    if (inSystem) {
        firmware_.ticker.catchUp();
        deliverInterrupts();
    }
    memory_.poke(address, value);
    vm_.memoryWritten(address);
}

u16 MachineCode::stackPointer(int stack) const {
    return low16(workspace_.word(Field::ArraysEndWord) + storage_.freeMemory() - stack);
}

void MachineCode::callRoutine(u16 address, int stack) {
    publishStatement();
    deliverInterrupts();
    vm_.processor().state().sp = stackPointer(stack);
    vm_.callMachineCode(address);
}

FirmwareCall MachineCode::serveFirmware(Interpreter& machine, u16 address) {
    // The 64K's firmware lies in RAM, where a program may have put code of its own, or changed a jump.
    const u8 opcode = memory_.peek(address);
    if (opcode != 0xFF && (opcode != firmwareImage_[address] || (opcode == jumpOpcode && address <= entry::nmi)))
        return FirmwareCall::NotFirmware;
    const EntryPoints& entries = workspace_.version.entries;
    if (address == entry::nmi) {
        vm_.processor().state().pc = workspace_.address(Field::NmiJump);
    } else if (address == entry::reset) {
        startup_.restart();
    } else if (address == entries.basicJumps || address == entries.basicJumps + 6) {
        vm_.leaveMachineCode();
        startup_.coldStart();
    } else if (address == entries.basicJumps + 3 || address == entries.warmStart) {
        vm_.leaveMachineCode();
        startup_.warmStart();
    } else {
        const FirmwareCall call = serveInterrupt(address) ? FirmwareCall::Served : serveRoutine(machine, address);
        if (call == FirmwareCall::Served) vm_.processor().state().pc = vm_.processor().pop();
        return call;
    }
    return FirmwareCall::Served;
}

bool MachineCode::serveInterrupt(u16 address) {
    Ticker& ticker = firmware_.ticker;
    switch (address) {
    case entry::timerInterrupt: {
        const bool scanned = ticker.tick();
        if (!ticker.interrupts.interruptsBasic()) vm_.charge(cost::tick + (scanned ? cost::keyScan : 0));
        break;
    }
    case entry::serialInterrupt: firmware_.console.receiveSerial(); break;
    case entry::secondSerialInterrupt: break;
    default: return false;
    }
    basic::setInterrupts(vm_.processor().state(), true);
    interrupts_.endInterrupt();
    return true;
}

FirmwareCall MachineCode::serveRoutine(Interpreter& machine, u16 address) {
    const Routine* routine = routineAt(address, workspace_.version);
    if (routine == nullptr) return FirmwareCall::Missing;
    const bool readsKey = address == entry::readKey || address == entry::readKeyRestart;
    if (readsKey && firmware_.queue.empty()) return FirmwareCall::Waiting;
    const Cycles start = vm_.clock.now;
    Z80Registers& registers = vm_.processor().state();
    routine->run(machine, registers);
    vm_.charge(routine->time);
    // The Z80 would take only one of the ticks that fell within it.
    const Cycles period = firmware_.ticker.interrupts.timer.period(Ticker::channel);
    if (registers.iff1 && vm_.clock.now - start > period) firmware_.ticker.interrupts.collect(start);
    return FirmwareCall::Served;
}

}  // namespace polybasic::lm80c
