// The part of the Debugger that steps through instructions.

#include "core/cpu/processor.hpp"
#include "machines/debug/debugger.hpp"

namespace polybasic {

bool Debugger::inUsersMachineCode() const {
    return engine_.inMachineCode() && (isNative() || !firmware_.holds(processor_.programCounter()));
}

void Debugger::runToAddress(u32 address) {
    resume();
    targetAddress_ = address;
}

void Debugger::stepInstruction(Step step) {
    if (!engine_.inMachineCode()) return stepStatement(Step::Into);
    resume();
    goal_ = Goal::Instruction;
    step_ = step;
    startStackPointer_ = processor_.stackPointer();
}

void Debugger::serveTrap() {
    const u32 address = processor_.programCounter();
    // A step may end on a breakpoint, which must not then stop the machine a second time.
    const auto found = rules_.addresses.find(address);
    const bool comesBack = return_ && address == return_->address && !return_->endsStep;
    if (found != rules_.addresses.end() && machine_.now() != resumedAt_ && !(comesBack && step_ != Step::Out))
        checkBreakpoint(found->second, fmt::format("{:04X}", address), true);
    if (targetAddress_ == address && machine_.now() != resumedAt_) halt(fmt::format("Paused at {:04X}", address), true);
    if (!return_ || address != return_->address || processor_.stackPointer() < return_->stackPointer) return;
    const bool endsStep = return_->endsStep;
    return_.reset();
    if (endsStep) finishInstruction();
}

void Debugger::executeInstruction() {
    const u32 address = processor_.programCounter();
    const u32 stackPointer = processor_.stackPointer();
    const Instruction instruction = processor_.disassemble(address);
    const u32 next = address + instruction.length;
    const bool servedNatively = isNative() && processor_.hasTrap(address, TrapOwner::Engine);
    const Cycles start = machine_.now();
    while (!paused_ && machine_.now() == start && engine_.inMachineCode()) advance(start + 1);
    if (paused_) return;
    if (!engine_.inMachineCode()) return finishInstruction();

    using Flow = Instruction::Flow;
    const u32 reached = processor_.programCounter();
    const bool interrupted = !servedNatively && wasInterrupted(processor_, instruction, address, stackPointer);
    if (step_ == Step::Into && !(interrupted && isNative())) return finishInstruction();
    if (interrupted || (instruction.flow == Flow::Call && reached != next)) {
        return_ = {interrupted ? address : next, stackPointer, !interrupted && step_ == Step::Over};
        return arm();
    }
    const bool returned =
        instruction.flow == Flow::Return && reached != next && processor_.stackPointer() >= startStackPointer_;
    if (step_ == Step::Over || returned) finishInstruction();
}

void Debugger::finishInstruction() {
    if (!engine_.inMachineCode()) return stepStatement(Step::Into);
    if (isNative() && processor_.hasTrap(processor_.programCounter(), TrapOwner::Engine)) {
        // The native engine stands in for the firmware here, so there is no instruction to show.
        step_ = Step::Into;
        return;
    }
    halt(fmt::format("Paused at {:04X}", processor_.programCounter()), true);
}

}  // namespace polybasic
