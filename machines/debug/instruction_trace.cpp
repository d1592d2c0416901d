#include "machines/debug/instruction_trace.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/debug/replay.hpp"

namespace polybasic {
namespace {

std::string changedRegisters(const std::vector<RegisterValue>& before, const std::vector<RegisterValue>& after) {
    std::vector<std::string> changes;
    for (std::size_t index = 0; index < after.size(); ++index) {
        const RegisterValue& entry = after[index];
        // These change all the time.
        const std::string name = upperCased(entry.name);
        if (entry.value == before[index].value || name == "PC" || name == "R" || name == "WZ") continue;
        changes.push_back(fmt::format("{}={:0{}X}", entry.name, entry.value, (entry.bits + 3) / 4));
    }
    return joined(changes, " ");
}

/// A processor that has halted stays where it is, which of its instructions only a loop on itself does.
bool hasIdled(const Processor& processor, const TracedInstruction& traced) {
    return processor.programCounter() == traced.address && traced.instruction.address != traced.address &&
           traced.changes.empty();
}

std::vector<TracedInstruction> traceStretch(Machine& machine, const History& history, std::size_t moment, Cycles from,
                                            Cycles end) {
    const Processor& processor = machine.processor();
    const bool native = machine.engineKind() == EngineKind::Native;
    std::vector<TracedInstruction> all;
    Replay replay(machine, history.state(moment));
    replay.runTo(from);
    for (u64 steps = 0; machine.now() < end; ++steps) {
        const u32 address = processor.programCounter(), stackPointer = processor.stackPointer();
        if (!machine.engine().inMachineCode() || (native && processor.hasTrap(address, TrapOwner::Engine))) {
            replay.step();
            continue;
        }
        TracedInstruction traced{address, processor.disassemble(address), false, machine.now(), 0, "", moment, from,
                                 steps};
        const std::vector<RegisterValue> before = processor.registers();
        replay.step();
        traced.cycles = machine.now() - traced.start;
        traced.changes = changedRegisters(before, processor.registers());
        traced.isInterrupt = wasInterrupted(processor, traced.instruction, address, stackPointer);
        if (!hasIdled(processor, traced)) all.push_back(std::move(traced));
    }
    return all;
}

}  // namespace

bool wasInterrupted(const Processor& processor, const Instruction& instruction, u32 address, u32 stackPointer) {
    const u32 reached = processor.programCounter();
    if (reached == address + instruction.length || reached == address) return false;
    if (instruction.flow == Instruction::Flow::Plain) return true;
    if (instruction.address) return reached != *instruction.address;
    return instruction.flow != Instruction::Flow::Call && processor.stackPointer() < stackPointer;
}

std::vector<TracedInstruction> traceInstructions(Machine& machine, Timeline& timeline, const StatementPlace& present,
                                                 std::size_t count) {
    // The processor may have been halted, or have rested under the native engine, for this long.
    constexpr double longestRestSeconds = 0.05;
    constexpr Cycles ampleCyclesEach = 40;
    const Bytes state = machine.saveState();
    Cycles span = static_cast<Cycles>(count) * ampleCyclesEach;
    const Cycles earliest = machine.now() - span - machine.cyclesIn(longestRestSeconds);
    std::vector<TracedInstruction> all;
    for (const Timeline::Stretch& stretch : timeline.past(present)) {
        for (Cycles end = stretch.end; end > std::max(stretch.start, earliest) && all.size() < count; span *= 4) {
            const Cycles from = std::max({stretch.start, earliest, end - span});
            const std::vector<TracedInstruction> found =
                traceStretch(machine, timeline.history(), stretch.index, from, end);
            all.insert(all.begin(), found.begin(), found.end());
            end = from;
        }
    }
    machine.loadState(state);
    all.erase(all.begin(), all.end() - static_cast<std::ptrdiff_t>(std::min(count, all.size())));
    return all;
}

void goToInstruction(Machine& machine, Timeline& timeline, const TracedInstruction& traced) {
    Replay replay(machine, timeline.history().state(traced.moment));
    replay.runTo(traced.from);
    for (u64 step = 0; step < traced.steps; ++step) replay.step();
    timeline.arriveIn(traced.moment);
}

}  // namespace polybasic
