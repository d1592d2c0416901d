#pragma once

#include "core/bus/board.hpp"
#include "core/sound/sn76489.hpp"
#include "core/video/tms9918.hpp"
#include "dialects/basic_f/firmware/key_scanner.hpp"

namespace polybasic::basic_f {

/// What the monitor does at the end of each frame: TIME, the EVENT timer, the keys, and ending the bell and the click.
/// Frames in which none of that would show are passed in bulk.
class FrameService {
public:
    FrameService(Board& board, Workspace ram);

    void boot();
    void catchUp();
    /// The frames that have been served since the reset, and the time of a later one.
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
    /// Machine code has taken the frame interrupt.
    void serveInterrupt();
    void ringBell();
    void silence();

    Sn76489& sound() { return sound_; }
    [[nodiscard]] const KeyScanner& scanner() const { return scanner_; }
    void serialize(Archive& archive);

private:
    [[nodiscard]] bool busy() const;
    void readVideoStatus() { ram_[at::videoStatus] = video_.read(1); }
    void serveFrame();
    void countFrames(i64 count);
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
