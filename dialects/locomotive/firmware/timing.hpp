#pragma once

#include <array>

#include "core/base/archive.hpp"
#include "core/bus/scheduler.hpp"

namespace polybasic::locomotive {

/// Every Z80 instruction of a CPC takes whole microseconds.
constexpr Cycles microseconds(i64 count) { return 4 * count; }
constexpr Cycles milliseconds(i64 count) { return microseconds(1000 * count); }

/// The beat of the standard picture, worked out from the clock so that no idle interrupt needs serving.
class FrameClock {
public:
    static constexpr Cycles line = microseconds(64);
    static constexpr Cycles interruptPeriod = 52 * line;
    static constexpr Cycles framePeriod = 6 * interruptPeriod;

    explicit FrameClock(Scheduler& scheduler) : clock(scheduler) {}

    /// The CRTC is at the top of its picture.
    void restart() { flybackStart_ = clock.now + flybackLine * line - framePeriod; }
    void charge(Cycles cost) { clock.now += cost; }

    /// Counted by the interrupt that comes two lines into each flyback.
    [[nodiscard]] i64 interrupts() const { return (clock.now - firstInterrupt()) / interruptPeriod; }
    [[nodiscard]] i64 frames() const { return (clock.now - firstInterrupt()) / framePeriod; }
    [[nodiscard]] Cycles timeOfInterrupt(i64 count) const { return firstInterrupt() + count * interruptPeriod; }
    [[nodiscard]] Cycles timeOfFrame(i64 count) const { return firstInterrupt() + count * framePeriod; }

    /// Lets the time pass until the beam is flying back, which it may be already.
    void awaitFlyback() {
        const Cycles since = (clock.now - flybackStart_) % framePeriod;
        if (since >= flybackLines * line) charge(framePeriod - since);
    }

    void serialize(Archive& archive) {
        archive(flybackStart_);
        archive.require(flybackStart_ >= -framePeriod && firstInterrupt() <= clock.now);
    }

    Scheduler& clock;

private:
    static constexpr int flybackLine = 240;
    static constexpr int flybackLines = 8;

    [[nodiscard]] Cycles firstInterrupt() const { return flybackStart_ + 2 * line; }

    Cycles flybackStart_ = 0;
};

/// What the firmware's routines take, with their share of its interrupts. Arrays are by screen mode.
namespace cost {

inline constexpr std::array<Cycles, 3> glyph{microseconds(4770), microseconds(3265), microseconds(1590)};
inline constexpr Cycles controlCode = microseconds(330);
inline constexpr Cycles fillBox = microseconds(250);
inline constexpr Cycles fillLine = microseconds(60);
inline constexpr Cycles fillByte = microseconds(27) / 4;
inline constexpr Cycles copyLine = microseconds(95);
inline constexpr Cycles copyByte = microseconds(7);
inline constexpr Cycles clearScreen = milliseconds(112);
inline constexpr Cycles setMode = milliseconds(14);
inline constexpr Cycles readGlyph = microseconds(2500);
inline constexpr Cycles readGlyphPerCode = microseconds(105);

inline constexpr Cycles plot = microseconds(195);
inline constexpr Cycles lineStart = microseconds(645);
inline constexpr Cycles lineRun = microseconds(570);
inline constexpr Cycles clippedLineRun = microseconds(215);
inline constexpr Cycles horizontalPixel = microseconds(33);
inline constexpr Cycles verticalPixel = microseconds(69);
inline constexpr Cycles graphicsGlyph = microseconds(5100);
inline constexpr Cycles floodPixel = microseconds(91);
inline constexpr Cycles floodColumn = microseconds(1300);

}  // namespace cost

}  // namespace polybasic::locomotive
