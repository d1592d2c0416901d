#include "core/video/cpc_gate_array.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"
#include "core/video/cpc_pixels.hpp"

namespace polybasic {
namespace {

constexpr std::size_t videoRamSize = 0x10000;
constexpr i64 usualLine = 64;
constexpr i64 usualFrame = 312 * usualLine;
/// An interrupt that was due this many lines after the last one or later is still given when VSYNC restarts the count.
constexpr u8 halfwayLines = 32;
/// The mode is taken from the third to the sixth character of HSYNC.
constexpr unsigned firstModeCharacter = 2, endModeCharacter = 6;
/// From the end of HSYNC to the end of the first instruction that can have seen the request.
constexpr Cycles interruptLatency = 3;

}  // namespace

/// Wakes the gate array on every line while it draws. As a device of its own, its alarm stays out of saved states.
class CpcGateArray::LineTimer final : public Device {
public:
    LineTimer(Scheduler& scheduler, CpcGateArray& owner) : Device(scheduler), owner_(owner) { arm(); }

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    void onAlarm() override {
        owner_.catchUp();
        arm();
    }

private:
    void arm() { wakeAt(owner_.clock_.timeOf(owner_.clock_.ticksAt(now()) + usualLine)); }

    CpcGateArray& owner_;
};

CpcGateArray::CpcGateArray(Scheduler& scheduler, Crtc6845& crtc, std::span<u8> ram, const MemoryMap& map)
    : Device(scheduler), crtc_(crtc), map_(map), ram_(ram), clock_(scheduler.hertz(), characterHertz) {
    if (ram.size() < videoRamSize) refuse("the gate array needs a memory of at least 64 KiB");
    crtc.setClock(this);
}

CpcGateArray::~CpcGateArray() = default;

void CpcGateArray::SyncState::endHsync(unsigned width) {
    if (!std::exchange(modeTaken, false) && width >= firstModeCharacter) mode = nextMode;
    if (++lineCount >= linesPerInterrupt) {
        lineCount = 0;
        interrupting = true;
    }
    if (linesUntilRestart != 0 && --linesUntilRestart == 0) {
        if (lineCount >= halfwayLines) interrupting = true;
        lineCount = 0;
    }
}

inline i64 CpcGateArray::step(CrtcCounters& crtc, SyncState& state, i64 limit, CpcMonitor* monitor) const {
    if (monitor == nullptr && limit >= crtc.lineLength() && crtc.atPlainLine()) {
        // Lines on which the gate array only counts too pass together.
        const bool onlyCounts = state.linesUntilRestart == 0 && !state.modeTaken;
        i64 lines = onlyCounts ? std::min<i64>(crtc.idleLines(), linesPerInterrupt - 1 - state.lineCount) : 0;
        if (lines * crtc.lineLength() > limit) lines = limit / crtc.lineLength();
        state.endHsync(crtc.hsyncWidth());
        if (lines > 0) {
            state.lineCount = low8(state.lineCount + lines - 1);
            crtc.skipIdleLines(static_cast<unsigned>(lines));
            return lines * crtc.lineLength();
        }
        if (crtc.skipLine()) state.beginVsync();
        return crtc.lineLength();
    }
    const auto characters = static_cast<unsigned>(std::min<i64>(crtc.steadyCharacters(), limit));
    if (monitor != nullptr) monitor->draw(crtc, characters, ram_, state.mode, palette_);
    const CrtcCounters::Edges edges = crtc.advance(characters);
    if (edges.hsyncEnded) {
        state.endHsync(edges.hsyncWidth);
        if (monitor != nullptr) monitor->horizontalSync(edges.hsyncWidth);
    }
    if (edges.vsyncBegan) {
        state.beginVsync();
        if (monitor != nullptr) monitor->verticalSync();
    }
    return characters;
}

void CpcGateArray::catchUp() {
    i64 due = clock_.ticksAt(now()) - characters_;
    if (due <= 0) return;
    characters_ += due;
    if (!monitor_ && due > 4 * usualFrame) due = skipRepeatingFrames(due);
    while (due > 0) due -= step(crtc_.counters(), state_, due, monitor_.get());
    crtc_.driveOutputs();
}

/// With its registers untouched the picture soon repeats itself, so hours pass at once. Returns what is left to run.
i64 CpcGateArray::skipRepeatingFrames(i64 characters) {
    CrtcCounters& crtc = crtc_.counters();
    // Brent's search for a cycle, starting from a length that finds the usual one at the second try.
    for (i64 patience = usualFrame; characters > 0; patience *= 2) {
        const CrtcCounters markedCrtc = crtc;
        const SyncState markedState = state_;
        for (i64 period = 0; period <= patience && characters > 0;) {
            const i64 taken = step(crtc, state_, characters, nullptr);
            period += taken;
            characters -= taken;
            if (state_ == markedState && crtc == markedCrtc) return characters % period;
        }
    }
    return 0;
}

void CpcGateArray::scheduleInterrupt() {
    // While a request stands, nothing that the processor could notice happens until it is taken.
    if (state_.interrupting) {
        wakeAt(never);
        return interruptChanged();
    }
    CrtcCounters crtc = crtc_.counters();
    SyncState state = state_;
    i64 ahead = 0;
    // While the registers are being set up, lines may be so short that it is quicker to look again later.
    constexpr int mostSteps = 400;
    for (int steps = 0; steps < mostSteps && !state.interrupting && ahead < usualFrame; ++steps) {
        const bool plainLine = crtc.atPlainLine();
        const i64 taken = step(crtc, state, usualFrame, nullptr);
        ahead += plainLine && state.interrupting ? crtc.regs[CrtcCounters::HsyncPosition] + crtc.hsyncWidth() : taken;
    }
    wakeAt(clock_.timeOf(characters_ + ahead) + interruptLatency);
}

void CpcGateArray::onAlarm() {
    catchUp();
    scheduleInterrupt();
}

void CpcGateArray::timingChanged(bool vsyncBegan) {
    if (vsyncBegan) {
        state_.beginVsync();
        if (monitor_) monitor_->verticalSync();
    }
    scheduleInterrupt();
}

void CpcGateArray::hsyncCutShort(unsigned width) {
    state_.endHsync(width);
    if (monitor_) monitor_->horizontalSync(width);
}

void CpcGateArray::setSyncState(u8 mode, u8 linesUntilRestart) {
    catchUp();
    state_.mode = mode & 3;
    state_.linesUntilRestart = std::min<u8>(linesUntilRestart, 2);
    scheduleInterrupt();
}

u8 CpcGateArray::acknowledgeInterrupt() {
    catchUp();
    state_.interrupting = false;
    state_.lineCount &= halfwayLines - 1;
    scheduleInterrupt();
    return 0xFF;
}

void CpcGateArray::setInterruptState(u8 lineCount, bool requested) {
    catchUp();
    state_.lineCount = lineCount % linesPerInterrupt;
    state_.interrupting = requested;
    interruptChanged();
    scheduleInterrupt();
}

void CpcGateArray::write(unsigned /*reg*/, u8 value) {
    switch (value & setRamLayout) {
    case selectPen: pen_ = bit(value, 4) ? CpcMonitor::borderPen : value & 15; break;
    case setColour:
        if (monitor_) catchUp();
        palette_[pen_] = value & 31;
        break;
    case setModeAndRoms: writeModeAndRoms(value); break;
    default: ramLayout_.set(value & 7); break;
    }
}

void CpcGateArray::setInk(u8 pen, u8 hardwareColour) {
    write(0, selectPen | (pen & 31));
    write(0, setColour | (hardwareColour & 31));
}

void CpcGateArray::writeModeAndRoms(u8 value) {
    if ((value & 3) != state_.nextMode) {
        catchUp();
        if (crtc_.counters().hsyncCount >= endModeCharacter && !std::exchange(state_.modeTaken, true)) {
            state_.mode = state_.nextMode;
        }
        state_.nextMode = value & 3;
    }
    if ((value & restartInterrupts) != 0) setInterruptState(0, false);
    lowerRom_.set((value & lowerRomOff) == 0 ? 1 : 0);
    upperRom_.set((value & upperRomOff) == 0 ? 1 : 0);
}

void CpcGateArray::setDrawing(bool drawing) {
    if (drawing == (monitor_ != nullptr)) return;
    catchUp();
    monitor_ = drawing ? std::make_unique<CpcMonitor>() : nullptr;
    lineTimer_ = drawing ? std::make_unique<LineTimer>(scheduler(), *this) : nullptr;
    if (drawing) monitor_->setLastFrame(still());
}

Picture CpcGateArray::still() const {
    CrtcCounters crtc = crtc_.counters();
    SyncState state = state_;
    state.mode = state.nextMode;
    CpcMonitor monitor;
    while (monitor.finishedFrames() == 0) step(crtc, state, usualFrame, &monitor);
    return monitor.lastFrame();
}

double CpcGateArray::framesPerSecond() const { return static_cast<double>(characterHertz) / usualFrame; }

void CpcGateArray::reset() {
    characters_ = clock_.ticksAt(now());
    state_ = {};
    palette_.fill(cpc::hardwareColours[0]);
    pen_ = 0;
    lowerRom_.set(1);
    upperRom_.set(1);
    ramLayout_.set(0);
    interruptChanged();
    scheduleInterrupt();
}

void CpcGateArray::serialize(Archive& archive) {
    archive(characters_, state_.lineCount, state_.linesUntilRestart, state_.mode, state_.nextMode, state_.interrupting);
    archive(palette_, pen_);
    if (archive.appendedVersion(1) >= 1) {
        archive(state_.modeTaken);
    } else {
        state_.modeTaken = false;
    }
    archive.require(characters_ >= 0 && state_.mode < 4 && state_.nextMode < 4 && pen_ < palette_.size());
    archive.require(std::ranges::max(palette_) < cpc::hardwareColours.size());
    // One that is far behind would take for ever to draw. That happens only while the picture is the usual one.
    constexpr i64 bothFields = 2 * usualFrame;
    if (archive.loading())
        characters_ += std::max<i64>(clock_.ticksAt(now()) - characters_, 0) / bothFields * bothFields;
}

void CpcGateArray::afterLoad() {
    if (!monitor_) return;
    monitor_ = std::make_unique<CpcMonitor>();
    monitor_->setLastFrame(still());
    lineTimer_ = std::make_unique<LineTimer>(scheduler(), *this);
}

std::vector<RegisterValue> CpcGateArray::registers() const {
    std::vector<RegisterValue> values{{"mode", state_.nextMode, 2},
                                      {"lower ROM", lowerRom_.value(), 1},
                                      {"upper ROM", upperRom_.value(), 1},
                                      {"RAM layout", ramLayout_.value(), 3},
                                      {"line count", state_.lineCount, 6, "interrupts at 52"},
                                      {"interrupt", state_.interrupting ? 1U : 0U, 1},
                                      {"selected pen", pen_, 5}};
    for (unsigned pen = 0; pen < palette_.size(); ++pen) {
        const auto colour = std::ranges::find(cpc::hardwareColours, palette_[pen]) - cpc::hardwareColours.begin();
        values.push_back({pen == CpcMonitor::borderPen ? "border" : fmt::format("pen {}", pen), palette_[pen], 5,
                          fmt::format("colour {}", colour)});
    }
    return values;
}

std::vector<MemorySpace> CpcGateArray::memorySpaces() {
    // The 16 KiB page that the CRTC shows.
    const auto place = [this](u32 offset) -> u8& {
        return ram_[(cpc::videoAddress(crtc_.counters().startAddress(), 0) & 0xC000) | (offset & 0x3FFF)];
    };
    const auto banked = [this](u32 address) -> u8& {
        return map_.pages().writePages[low16(address) >> PageTable::pageBits][address % PageTable::pageSize];
    };
    return {memorySpaceOver("banks", ram_),
            {"ram", videoRamSize, banked, [banked](u32 address, u8 value) { banked(address) = value; }},
            {"vram", 0x4000, place, [place](u32 offset, u8 value) { place(offset) = value; }}};
}

}  // namespace polybasic
