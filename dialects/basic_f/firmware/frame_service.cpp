#include "dialects/basic_f/firmware/frame_service.hpp"

#include "core/base/archive.hpp"

namespace polybasic::basic_f {
namespace {

constexpr u8 framesPerSecond = 50;
constexpr unsigned bellVoice = 1;
constexpr unsigned clickVoice = 2;
constexpr u16 longestEventDelay = 0x8000;

}  // namespace

FrameService::FrameService(Board& board, Workspace ram)
    : clock_(board.scheduler()),
      ram_(ram),
      video_(board.need<Tms9918>("a TMS9918")),
      sound_(board.need<Sn76489>("an SN76489")),
      scanner_(ram, board.need<KeyMatrix>("a key matrix")) {}

void FrameService::boot() {
    constexpr u16 clickPitchAndLength = 0x0204;
    scanner_.boot();
    ram_[at::framesToSecond] = framesPerSecond;
    ram_.setWord(at::clickSound, clickPitchAndLength);
    frame_ = video_.framesAt(clock_.now);
    followsClock = true;
    watchesVideo_ = eventTimerRuns_ = eventDue = false;
    resetPressed = KeyScanner::Reset::No;
    setEventTimer(0, 0);
    silence();
}

bool FrameService::busy() const {
    return scanner_.busy() || watchesVideo_ || ram_[at::clickFrames] != 0 || ram_[at::bellFrames] != 0;
}

void FrameService::catchUp() {
    // Enough to end any beep; a key held through a longer statement need not repeat any further.
    constexpr i64 mostServedAtOnce = 256;
    const i64 count = video_.framesAt(clock_.now) - frame_;
    if (count <= 0) return;
    frame_ += count;
    if (!followsClock) return;
    for (i64 served = 0; served < std::min(count, mostServedAtOnce) && busy(); ++served) serveFrame();
    countFrames(count);
}

void FrameService::serveFrame() {
    if (watchesVideo_) readVideoStatus();
    if (const KeyScanner::Reset reset = scanner_.scanReset(); reset != KeyScanner::Reset::No) resetPressed = reset;
    if (ram_.flag(at::timerFlags, ScansKeys) && scanner_.scan() && ram_.flag(at::keyFlags, Clicks)) click();
    for (const auto& [voice, counter] :
         {std::pair(clickVoice, at::clickFrames), std::pair(bellVoice, at::bellFrames)}) {
        if (ram_[counter] != 0 && --ram_[counter] == 0) sound_.setAttenuation(voice, Sn76489::silent);
    }
}

i64 FrameService::divideFrames(i64 count, u16 counter, u8 period) {
    const auto orMost = [](u8 value) { return value == 0 ? 256 : i64{value}; };
    const i64 past = count - orMost(ram_[counter]);
    ram_[counter] = low8(past < 0 ? -past : orMost(period) - past % orMost(period));
    return past < 0 ? 0 : past / orMost(period) + 1;
}

void FrameService::countClock(i64 seconds) {
    unsigned address = at::clock;
    for (const i64 limit : {60, 60, 24}) {
        if (seconds == 0) return;
        seconds += ram_[address];
        ram_[address++] = low8(seconds % limit);
        seconds /= limit;
    }
}

void FrameService::countDown(i64 frames) {
    const i64 steps = divideFrames(frames, at::countdownFrames, ram_[at::countdownBase]);
    const i64 left = std::max<i64>(ram_.word(at::countdown) - steps, 0);
    ram_.setWord(at::countdown, left);
    if (steps > 0 && left == 0) ram_[at::timerFlags] ^= low8(CountsDown | (~ram_[at::timerFlags] & CountedDown));
}

void FrameService::countFrames(i64 count) {
    if (ram_.flag(at::timerFlags, CountsUp)) {
        ram_.setWord(at::seconds,
                     ram_.word(at::seconds) + divideFrames(count, at::framesToSecond, ram_[at::framesPerSecond]));
    }
    if (ram_.flag(at::timerFlags, ClockRuns)) countClock(divideFrames(count, at::clockFrames, framesPerSecond));
    if (ram_.flag(at::timerFlags, CountsDown)) countDown(count);

    if (!eventTimerRuns_) return;
    const i64 pastEvent = count - framesToEvent_;
    framesToEvent_ = low16(pastEvent < 0 ? -pastEvent : eventPeriod_ - pastEvent % eventPeriod_);
    eventDue |= pastEvent >= 0;
}

Cycles FrameService::nextWork() const {
    if (busy()) return timeOf(frame_ + 1);
    return eventTimerRuns_ && !eventDue ? timeOf(frame_ + framesToEvent_) : never;
}

void FrameService::setEventTimer(u8 period, u16 delay) {
    eventPeriod_ = period == 0 ? 256 : period;
    framesToEvent_ = low16((delay + longestEventDelay - 1) % longestEventDelay + 1);
}

void FrameService::watchVideoStatus(bool watches) {
    // What has gathered since the last reading belongs to frames long past.
    if (watches == watchesVideo_) return;
    if (watches) ram_[at::videoStatus] = video_.read(1) & Tms9918::frameFlag;
    watchesVideo_ = watches;
    clock_.demandAttention();
}

void FrameService::serveInterrupt() {
    if (!watchesVideo_) readVideoStatus();
    serveFrame();
    countFrames(1);
}

void FrameService::click() { beep(clickVoice, at::clickSound, at::clickFrames); }

void FrameService::ringBell() {
    catchUp();
    beep(bellVoice, at::bellSound, at::bellFrames);
    clock_.demandAttention();
}

void FrameService::beep(unsigned voice, u16 settings, u16 counter) {
    sound_.setPeriod(voice, ram_[settings] * 16U);
    sound_.setAttenuation(voice, 0);
    ram_[counter] = ram_[settings + 1U];
}

void FrameService::silence() {
    for (unsigned voice = 0; voice < Sn76489::voiceCount; ++voice) sound_.setAttenuation(voice, Sn76489::silent);
}

void FrameService::serialize(Archive& archive) {
    archive(frame_, watchesVideo_, eventTimerRuns_, eventPeriod_, framesToEvent_, eventDue, resetPressed);
    archive.require(frame_ >= 0 && frame_ <= video_.framesAt(clock_.now) && eventPeriod_ > 0 && framesToEvent_ > 0);
}

}  // namespace polybasic::basic_f
