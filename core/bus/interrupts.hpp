#pragma once

#include <vector>

#include "core/bus/scheduler.hpp"

namespace polybasic {

class InterruptChain;

/// A device that answers the Z80's interrupt acknowledge, and so can stand in its daisy chain.
class InterruptSource {
public:
    virtual ~InterruptSource() = default;

    /// Whether it asks for an interrupt that none of its own in service holds back.
    [[nodiscard]] virtual bool requestsInterrupt() const = 0;
    /// Whether one of its interrupts is being served, which holds back every device after it.
    [[nodiscard]] virtual bool interruptInService() const { return false; }
    /// Returns the byte that it puts on the bus.
    virtual u8 acknowledgeInterrupt() = 0;
    /// RETI was executed, and this is the first device in service.
    virtual void endInterrupt() {}

protected:
    /// To be called whenever either answer above may have changed outside the two calls above.
    void interruptChanged();

private:
    friend class InterruptChain;
    InterruptChain* chain_ = nullptr;
};

/// Interrupt sources in order of priority.
class InterruptChain {
public:
    explicit InterruptChain(Scheduler& scheduler) : scheduler_(scheduler) {}

    void append(InterruptSource& source);
    [[nodiscard]] bool pending() const { return requester_ != nullptr; }
    /// The byte on the bus; FF if nothing answers.
    u8 acknowledge();
    void endInterrupt();
    void update();

private:
    Scheduler& scheduler_;
    std::vector<InterruptSource*> sources_;
    InterruptSource* requester_ = nullptr;
};

}  // namespace polybasic
