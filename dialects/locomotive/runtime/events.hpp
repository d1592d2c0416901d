#pragma once

#include <deque>

#include "dialects/basic/vm/code.hpp"
#include "dialects/locomotive/firmware/timing.hpp"

namespace polybasic::locomotive {

/// The four timers, and the queue of subroutines that they and the sound channels have asked for.
class Events {
public:
    static constexpr unsigned timerCount = 4;
    /// Sources are numbered with the timers first.
    static constexpr unsigned firstSoundSource = timerCount;
    static constexpr unsigned sourceCount = firstSoundSource + 3;
    static constexpr unsigned breakSource = sourceCount;

    /// A handler under way, with the priority to go back to.
    struct Service {
        u8 source;
        u8 previousLevel;
    };

    explicit Events(FrameClock& frames) : frames_(frames) {}

    void reset();
    /// In frames. A delay of 0 never ends, and a period of 0 fires once.
    void startTimer(unsigned timer, unsigned delay, unsigned period);
    /// Returns the frames that it had left.
    unsigned stopTimer(unsigned timer);
    void raise(unsigned source, i64 times = 1);
    void setEnabled(bool enabled);

    /// Returns when it has to be called again.
    Cycles update();
    [[nodiscard]] bool ready() const { return !queue_.empty() && priorityOf(queue_.front()) > level_; }
    Service begin();
    /// Holds back every other source.
    Service beginBreak();
    void finish(Service service);

    void serialize(Archive& archive);

    std::array<basic::Place, sourceCount> handlers{};

private:
    struct Timer {
        void serialize(Archive& archive) {
            archive(dueFrame, period);
            archive.require(dueFrame >= 0);
        }

        i64 dueFrame = never;
        u16 period = 0;
    };

    static unsigned priorityOf(unsigned source) { return source < timerCount ? 2U << source : 8; }
    void enqueue(unsigned source);

    FrameClock& frames_;
    std::array<Timer, timerCount> timers_{};
    std::array<u8, sourceCount> owed_{};
    std::deque<u8> queue_;
    /// The priority of the handler that is running, with a higher bit for DI.
    u8 level_ = 0;
};

}  // namespace polybasic::locomotive
