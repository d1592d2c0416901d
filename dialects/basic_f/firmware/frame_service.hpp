#pragma once

#include "core/bus/board.hpp"
#include "core/sound/sn76489.hpp"
#include "core/video/tms9918.hpp"
#include "dialects/basic_f/firmware/key_scanner.hpp"

namespace polybasic::basic_f {

/// Bits of `at::timerFlags`.
enum TimerFlag : u8 { ClockRuns = 0x02, CountsUp = 0x04, CountsDown = 0x08, ScansKeys = 0x20, CountedDown = 0x80 };

/// What the monitor does at the end of each frame: TIME, the clock, the EVENT timer, the keys, and ending the bell and
/// the click.
///
/// While nothing stands between the frame interrupt and that work, it follows the clock, and frames in which none of
/// it would show are passed in bulk. Otherwise a frame counts only if its interrupt gets as far as `serveInterrupt`.
class FrameService {
public:
    FrameService(Board& board, Workspace ram);

    void boot();
    void catchUp();
    bool followsClock = true;
    /// The frames that have passed since the reset, and the time of a later one.
    [[nodiscard]] i64 frame() const { return frame_; }
    [[nodiscard]] Cycles timeOf(i64 frame) const { return video_.timeOfFrame(frame); }
    /// When `catchUp` next has something to do.
    [[nodiscard]] Cycles nextWork() const;

    /// A period of 0 is 256 frames.
    void setEventTimer(u8 period, u16 delay);
    void runEventTimer(bool runs) { eventTimerRuns_ = runs; }
    /// The timer has fired, and the event has not been taken.
    bool eventDue = false;
    KeyScanner::Reset resetPressed = KeyScanner::Reset::No;

    /// A program has shown interest in the video status, so it is read every frame from now on.
    void watchVideoStatus(bool watches);
    void serveInterrupt();
    void readVideoStatus() { ram_[at::videoStatus] = video_.read(1); }
    void ringBell();
    void click();
    void silence();

    Sn76489& sound() { return sound_; }
    [[nodiscard]] const KeyScanner& scanner() const { return scanner_; }
    void serialize(Archive& archive);

private:
    [[nodiscard]] bool busy() const;
    void serveFrame();
    void countFrames(i64 count);
    /// Counts a byte down, and loads it from `period` at each 0. Gives how often that was.
    i64 divideFrames(i64 count, u16 counter, u8 period);
    void countClock(i64 seconds);
    void countDown(i64 frames);
    void beep(unsigned voice, u16 settings, u16 counter);

    Scheduler& clock_;
    Workspace ram_;
    Tms9918& video_;
    Sn76489& sound_;
    KeyScanner scanner_;

    i64 frame_ = 0;
    bool watchesVideo_ = false;
    bool eventTimerRuns_ = false;
    u16 eventPeriod_ = 1;
    u16 framesToEvent_ = 1;
};

}  // namespace polybasic::basic_f
