#include "dialects/basic/machine_code/timer_interrupts.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "core/bus/board.hpp"
#include "dialects/basic/machine_code/registers.hpp"

namespace polybasic::basic {

TimerInterrupts::TimerInterrupts(Vm& vm, Board& board)
    : timer(board.need<Z80Ctc>("a Z80 CTC")), vm_(vm), memory_(board.memoryMap()) {}

void TimerInterrupts::collect(Cycles since, i64 edges) {
    timer.catchUp();
    for (unsigned channel = 0; channel < due_.size(); ++channel) {
        if (!timer.takeInterrupt(channel)) continue;
        const Cycles period = timer.period(channel);
        const i64 count = period != 0 ? (timer.nextZero(channel) - since - 1) / period : edges;
        due_[channel] = low16(std::min<i64>(due_[channel] + std::max<i64>(count, 1), 0xFFFF));
    }
}

unsigned TimerInterrupts::takeAll(unsigned channel) { return std::exchange(due_[channel], 0); }

u16 TimerInterrupts::handlerOf(unsigned channel) const {
    constexpr u16 handlerOfMode1 = 0x0038;
    const Z80Registers& registers = vm_.processor().state();
    if (registers.interruptMode != 2) return handlerOfMode1;
    return memory_.peekWord(word(registers.i, timer.vectorOf(channel)));
}

bool TimerInterrupts::runNext(u16 stackPointer) {
    auto* const due = std::ranges::find_if(due_, [](u16 count) { return count != 0; });
    if (due == due_.end()) return false;
    --*due;
    Z80Registers& registers = vm_.processor().state();
    registers.sp = stackPointer;
    setInterrupts(registers, false);
    vm_.callMachineCode(handlerOf(static_cast<unsigned>(due - due_.begin())));
    basicLeadsSince_.reset();
    interruptsBasic_ = true;
    return true;
}

std::optional<Cycles> TimerInterrupts::startInterval() {
    interruptsBasic_ = interruptsBasic_ && vm_.inMachineCode();
    const bool basicLeads = !vm_.inMachineCode() && vm_.processor().state().iff1;
    return std::exchange(basicLeadsSince_, basicLeads ? std::optional(vm_.clock.now) : std::nullopt);
}

void TimerInterrupts::reset() {
    due_ = {};
    basicLeadsSince_.reset();
    interruptsBasic_ = false;
}

void TimerInterrupts::serialize(Archive& archive) {
    archive.version(1);
    archive(due_, basicLeadsSince_, interruptsBasic_);
    archive.require(basicLeadsSince_.value_or(0) >= 0);
}

}  // namespace polybasic::basic
