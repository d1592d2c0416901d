#pragma once

#include "core/cpu/processor.hpp"
#include "machines/debug/timeline.hpp"

namespace polybasic {

/// An instruction that the processor has executed, or an interrupt that it took before one.
struct TracedInstruction {
    u32 address = 0;
    Instruction instruction;
    bool isInterrupt = false;
    Cycles start = 0;
    Cycles cycles = 0;
    /// The registers that it changed, such as "HL=8001".
    std::string changes;

    // The machine gets to just before it from this moment of the history, by running to `from` and then stepping.
    std::size_t moment = 0;
    Cycles from = 0;
    u64 steps = 0;
};

/// Up to `count` instructions that led here, oldest first. They are found by replaying, so nothing is recorded while
/// the machine runs. It leaves the machine as it was, but without an observer.
std::vector<TracedInstruction> traceInstructions(Machine& machine, Timeline& timeline, const StatementPlace& present,
                                                 std::size_t count);
/// Takes the machine to just before one of them. It must not have run since they were traced.
void goToInstruction(Machine& machine, Timeline& timeline, const TracedInstruction& traced);

/// Whether it was an interrupt, and not the instruction at `address`, that took the processor to where it is.
bool wasInterrupted(const Processor& processor, const Instruction& instruction, u32 address, u32 stackPointer);

}  // namespace polybasic
