#include "dialects/locomotive/firmware/detours.hpp"

#include <utility>

#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

constexpr Cycles longestDetour = milliseconds(1000);
constexpr int deepestDetour = 16;
/// More than a statement can print. Only code that never returns makes the list grow beyond that.
constexpr std::size_t mostWaitingContexts = 0x10000;
/// Left free for the native routine that a detour interrupts, which may push more before the detour has ended.
constexpr u16 stackMargin = 12;

}  // namespace

void Detours::reset() {
    setAside_.clear();
    waiting_.clear();
}

Detours::Context Detours::present() const {
    const Z80Registers& cpu = hardware_.cpu.state();
    return {Call::of(cpu), cpu.pc, cpu.sp, cpu.iff1};
}

void Detours::enter(const Context& context) {
    Z80Registers& cpu = hardware_.cpu.state();
    context.registers.copyTo(cpu);
    cpu.pc = context.pc;
    cpu.sp = context.sp;
    cpu.iff1 = cpu.iff2 = context.takesInterrupts;
    cpu.halted = cpu.afterEi = false;
    if (context.fresh) hardware_.cpu.push(returnAddress);
}

void Detours::call(u16 address, Call& call) {
    const Z80Registers& cpu = hardware_.cpu.state();
    run({call, address, low16(cpu.sp - stackMargin), cpu.iff1, true}, call);
}

void Detours::takeInterrupt() {
    Context start = present();
    start.pc = returnAddress;
    start.sp -= stackMargin;
    Call ignored;
    run(start, ignored);
}

void Detours::run(const Context& start, Call& results) {
    if (stalled() || depth_ == deepestDetour) {
        if (setAside_.size() < mostWaitingContexts) setAside_.push_back(start);
        hardware_.clock.demandAttention();
        return;
    }
    if (start.fresh) firmware_.interrupts.handToProcessor();
    const Context outer = present();
    const bool wasExact = std::exchange(hardware_.exactTime, true);
    const Cycles limit = hardware_.clock.limit();
    enter(start);
    ++depth_;
    if (runToReturn(start.sp)) {
        results = Call::of(hardware_.cpu.state());
    } else {
        setAside_.push_back(present());
    }
    --depth_;
    enter(outer);
    hardware_.exactTime = wasExact;
    hardware_.clock.setLimit(limit);
    hardware_.clock.demandAttention();
    firmware_.interrupts.followProcessor();
}

bool Detours::runToReturn(u16 stackAtReturn) {
    Scheduler& clock = hardware_.clock;
    Z80& cpu = hardware_.cpu;
    for (const Cycles end = clock.now + longestDetour; clock.now < end && !stalled();) {
        clock.setLimit(end);
        clock.wakeDueDevices();
        if (!cpu.run()) continue;
        const u16 address = cpu.state().pc;
        if (address == returnAddress && cpu.state().sp == stackAtReturn) return true;
        if (address == returnAddress || cpu.hasTrap(address, TrapOwner::Debugger)) return false;
        const Then outcome = firmware_.jumps.serveTrap();
        if (outcome == Then::NotFirmware) {
            cpu.step();
        } else if (outcome != Then::Return && outcome != Then::Jump && outcome != Then::Repeat) {
            return false;
        }
    }
    return false;
}

void Detours::resume() {
    setAside_.push_back(present());
    waiting_.insert(waiting_.begin(), setAside_.begin() + 1, setAside_.end());
    if (waiting_.size() > mostWaitingContexts) waiting_.resize(mostWaitingContexts);
    enter(setAside_.front());
    setAside_.clear();
}

void Detours::takeNext(Call& call) {
    if (waiting_.empty()) {
        call.then = Then::Missing;
        return;
    }
    enter(waiting_.front());
    waiting_.pop_front();
    call = Call::of(hardware_.cpu.state());
    call.jump(hardware_.cpu.state().pc);
}

void Detours::Context::serialize(Archive& archive) {
    archive(registers.a, registers.f, registers.bc, registers.de, registers.hl, registers.ix, registers.iy);
    archive(pc, sp, takesInterrupts, fresh);
}

void Detours::serialize(Archive& archive) { archive(setAside_, waiting_); }

}  // namespace polybasic::locomotive
