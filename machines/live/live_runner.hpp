#pragma once

#include "machines/live/live_machine.hpp"

namespace polybasic {

/// Whether the machine is to have all the time that the host has. One that waits for the user never is.
bool goesFlatOut(LiveMachine& live, bool isWanted);

/// Runs a machine in turns that are short enough for the host to stay responsive.
class LiveRunner {
public:
    /// The clock is the host's: any steady one, in seconds.
    LiveRunner(LiveMachine& live, std::function<double()> clock) : live_(live), clock_(std::move(clock)) {}

    /// Runs the machine's time that is due, or flat out. `advance` runs it for so many of its own seconds.
    /// With several machines, each gets its share of the host's time.
    void takeTurn(const std::function<void(double)>& advance, double dueSeconds, bool wantsFlatOut,
                  std::size_t machineCount = 1);
    /// The multiple of its own pace that it has reached lately.
    [[nodiscard]] double measuredSpeed() const { return measuredSpeed_; }

private:
    void measure(double machineSeconds);

    LiveMachine& live_;
    std::function<double()> clock_;
    /// How far it has run beyond what was due, as it may by a statement.
    double leadSeconds_ = 0;
    double measuredSpeed_ = 1;
    double measuredSeconds_ = 0;
    double measuredFrom_ = clock_();
};

}  // namespace polybasic
