#include "dialects/locomotive/firmware/interrupts.hpp"

#include <utility>

#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

/// The interrupt comes at the end of the second HSYNC of a flyback.
constexpr Cycles flybackLead = microseconds(124);
// Microseconds: of every interrupt, of which the Z80's own steps take some; of a scan; and the mean of them all.
constexpr int plainTime = 112;
constexpr int processorsPart = 7;
constexpr int scanTime = 720;
constexpr int meanTime = 289;
/// Handlers that leave no time between them would otherwise keep the engine from its limit for ever.
constexpr Cycles longestDelay = milliseconds(1000);

/// How many of `count` interrupts are among every sixth, if `before` come before the first of those.
i64 sixthsAmong(i64 count, i64 before) { return (count - before + interruptsPerFrame - 1) / interruptsPerFrame; }

}  // namespace

void Interrupts::reset() {
    locked_ = false;
    lastFlyback_.reset();
    followProcessor();
    Z80Registers& cpu = hardware_.cpu.state();
    cpu.interruptMode = 1;
    cpu.iff1 = cpu.iff2 = true;
}

void Interrupts::setEnabled(bool enabled) {
    Z80Registers& cpu = hardware_.cpu.state();
    if (cpu.iff1 == enabled) return;
    handToProcessor();
    followProcessor();
    cpu.iff1 = cpu.iff2 = enabled;
}

void Interrupts::handToProcessor() {
    catchUp();
    lastFlyback_.reset();
    if (!std::exchange(locked_, false)) return;
    hardware_.video.setInterruptState(low8((clock_.now - (next_ - interruptPeriod)) / linePeriod), false);
    followProcessor();
}

void Interrupts::lockTo(Cycles flybackStart) {
    const i64 passed = (clock_.now - flybackStart - flybackLead) / interruptPeriod + 1;
    next_ = flybackStart + flybackLead + passed * interruptPeriod;
    beforeFlyback_ = low8((interruptsPerFrame - passed % interruptsPerFrame) % interruptsPerFrame);
    locked_ = true;
}

bool Interrupts::needsProcessor() const {
    const basic::Ram& ram = hardware_.ram;
    const u16 handler = hardware_.of(kernel_routine::interrupt);
    return ram[interruptRestart] != opcode::Jump || ram.word(interruptRestart + 1) != handler ||
           hardware_.cpu.state().interruptMode != 1 || firmware_.jumps.routineAt(handler) == nullptr ||
           firmware_.kernel.hasUserEvents() || (!hardware_.is464() && firmware_.jumps.isPatched(Entry::KmScanKeys));
}

bool Interrupts::inFlyback() const { return bit(hardware_.ports.read(port::PpiB), 0); }

void Interrupts::serveDue() {
    if (serving_) return;
    serving_ = true;
    Cycles end = clock_.now;
    for (bool more = true; more;) {
        const bool wasLocked = locked_;
        end = locked_ ? serveLocked(end) : serveRequests(end);
        more = locked_ != wasLocked;
    }
    served_ = clock_.now = end;
    serving_ = false;
}

Cycles Interrupts::serveLocked(Cycles end) {
    while (locked_ && next_ <= end) {
        const i64 due = (end - next_) / interruptPeriod + 1;
        const i64 quiet = std::min(due, quietCount(false));
        skip(quiet);
        if (quiet == due) break;
        const Cycles start = clock_.now = next_;
        const bool flyback = beforeFlyback_ == 0;
        next_ += interruptPeriod;
        beforeFlyback_ = flyback ? interruptsPerFrame - 1 : beforeFlyback_ - 1;
        clock_.wakeDueDevices();
        tick(flyback);
        end += clock_.now - start;
        clock_.demandAttention();
    }
    return end;
}

Cycles Interrupts::serveRequests(Cycles end) {
    const Cycles giveUp = end + longestDelay;
    while (!locked_ && hardware_.cpu.state().iff1 && served_ < giveUp && !firmware_.detours.stalled()) {
        if (!hardware_.board.interrupts().pending()) {
            if (hardware_.video.alarm() > end) break;
            served_ = clock_.now = std::max(served_, hardware_.video.alarm());
            clock_.wakeDueDevices();
            clock_.demandAttention();
            continue;
        }
        const Cycles start = clock_.now = served_;
        serveRequest();
        end = std::max(clock_.now, end + clock_.now - start - (hardware_.exactTime ? 0 : microseconds(meanTime)));
        served_ = clock_.now;
    }
    return end;
}

void Interrupts::serveRequest() {
    if (needsProcessor()) {
        // The handler's own native routines have interrupts to catch up with.
        serving_ = false;
        followProcessor();
        firmware_.detours.takeInterrupt();
        serving_ = true;
        return;
    }
    const Cycles moment = clock_.now - clock_.now % microseconds(1);
    const bool flyback = inFlyback();
    hardware_.board.interrupts().acknowledge();
    const int time = tick(flyback);
    clock_.now += microseconds(time);
    if (!flyback || hardware_.exactTime) return;
    if (std::exchange(lastFlyback_, moment) == moment - framePeriod) lockTo(moment - flybackLead);
}

void Interrupts::serveOnProcessor(Call& call) {
    const u16 resumption = hardware_.banked.wordAt(hardware_.cpu.state().sp);
    if (firmware_.jumps.isHole(low16(resumption - 1)) && firmware_.jumps.routineAt(resumption) == nullptr) {
        hardware_.cpu.state().pc = low16(hardware_.cpu.pop() - 1);
        call.then = Then::Missing;
        return;
    }
    const bool wasServing = std::exchange(serving_, true);
    const int time = tick(inFlyback());
    clock_.now += microseconds(time - processorsPart);
    serving_ = wasServing;
    followProcessor();
    firmware_.paging.restorePort();
    firmware_.paging.apply();
    firmware_.kernel.beginPendingEvents(call);
}

int Interrupts::tick(bool flyback) {
    Z80Registers& cpu = hardware_.cpu.state();
    Kernel& kernel = firmware_.kernel;
    cpu.iff1 = cpu.iff2 = false;
    kernel.setTime(kernel.time() + 1);
    int time = plainTime;
    if (flyback) {
        kernel.kickList(Kernel::FrameList);
        time += firmware_.palette.takeUsualTime();
    }
    kernel.kickList(Kernel::FastList);
    firmware_.sound.tick();
    if (--kernel.scanCounter() == 0) {
        kernel.scanCounter() = interruptsPerFrame;
        if (Call call; hardware_.is464() || !firmware_.jumps.divert(Entry::KmScanKeys, call)) firmware_.keys.scan();
        kernel.countTickers();
        time += scanTime;
    }
    cpu.iff1 = cpu.iff2 = true;
    return time;
}

i64 Interrupts::quietCount(bool inksWatched) const {
    const i64 beforeScan = low8(firmware_.kernel.scanCounter() - 1);
    const i64 scans = firmware_.keys.isQuiet() ? firmware_.kernel.quietScans() : 0;
    return std::min({beforeScan + interruptsPerFrame * scans, firmware_.sound.quietTicks(),
                     beforeFlyback_ + interruptsPerFrame * firmware_.palette.quietFrames(inksWatched)});
}

void Interrupts::skip(i64 count) {
    if (count == 0) return;
    Kernel& kernel = firmware_.kernel;
    const i64 frames = sixthsAmong(count, beforeFlyback_);
    const i64 beforeScan = low8(kernel.scanCounter() - 1);
    const i64 scans = count > beforeScan ? sixthsAmong(count, beforeScan) : 0;
    kernel.setTime(kernel.time() + static_cast<u32>(count));
    kernel.scanCounter() = low8(beforeScan + 1 + interruptsPerFrame * scans - count);
    kernel.skipScans(scans);
    firmware_.keys.skipScans(scans);
    firmware_.sound.skipTicks(count);
    firmware_.palette.skipFrames(frames);
    beforeFlyback_ = low8(beforeFlyback_ + interruptsPerFrame * frames - count);
    next_ += count * interruptPeriod;
}

Cycles Interrupts::nextWork(bool inksWatched) {
    if (locked_ && needsProcessor()) handToProcessor();
    // Otherwise the gate array's own alarm stops the engine.
    return locked_ ? next_ + quietCount(inksWatched) * interruptPeriod : never;
}

Cycles Interrupts::nextTime() const {
    return locked_ ? next_ : std::min(hardware_.video.alarm(), clock_.now + interruptPeriod);
}

void Interrupts::makeRoom() {
    catchUp();
    clock_.wakeDueDevices();
    // The engine's loop sets its own limit again.
    clock_.deadline = clock_.now + interruptPeriod;
}

Cycles Interrupts::timeOfNextLine() const {
    const CrtcCounters& crtc = hardware_.video.crtc().counters();
    return clock_.now - clock_.now % microseconds(1) + microseconds(low8(crtc.lineLength() - crtc.column - 1) + 1);
}

void Interrupts::awaitFlyback() {
    serveDue();
    if (locked_) {
        // From its interrupt on, the firmware is busy for the rest of the flyback.
        clock_.now = std::max(clock_.now, next_ + beforeFlyback_ * interruptPeriod - flybackLead);
        return catchUp();
    }
    for (const Cycles end = clock_.now + 2 * framePeriod; !inFlyback() && clock_.now < end;) {
        clock_.now = timeOfNextLine();
        serveDue();
    }
}

bool Interrupts::pollFlyback() {
    while (!inFlyback()) {
        if (clock_.now >= clock_.deadline) return false;
        clock_.now = std::min(timeOfNextLine(), clock_.deadline);
        followProcessor();
    }
    return true;
}

void Interrupts::serialize(Archive& archive) {
    archive(locked_, next_, beforeFlyback_, served_, lastFlyback_);
    archive.require(beforeFlyback_ < interruptsPerFrame && served_ >= 0 && served_ <= clock_.now);
    archive.require(!locked_ || (next_ >= 0 && next_ <= clock_.now + interruptPeriod));
}

}  // namespace polybasic::locomotive
