#pragma once

#include "frontends/gui/app/desk.hpp"
#include "frontends/gui/host/loudspeaker.hpp"
#include "machines/live/pacer.hpp"

namespace polybasic::gui {

/// The host's clock, in seconds.
double hostTime();

/// Runs the desk's active machines by the host's clock, and plays their sound.
class Runner {
public:
    explicit Runner(Desk& desk) : desk_(desk) {}

    /// Runs what is due. Returns whether the machines want all the time that the host has.
    bool catchUp();
    /// Returns whether any of them has paused, gone on or met an error since the last call.
    bool followEvents();

private:
    void run(Station& station, double seconds, double hostDeadline);
    void playSound(Station& station, bool audible);
    void keepHouse();
    /// Changes to the arrangement that shows where the debugger has stopped.
    void showStop();
    void measure(double machineSeconds, double hostSeconds);

    Desk& desk_;
    Loudspeaker loudspeaker_;
    Pacer pacer_;
    double lastTime_ = hostTime();
    double nextHousekeeping_ = 0;
    double measuredMachineSeconds_ = 0;
    double measuredHostSeconds_ = 0;
    /// How far each machine has run beyond what was due, as it may by a statement.
    std::map<const Station*, double> lead_;
    u64 mediaWrites_ = 0;
    bool flushFailed_ = false;
    bool cameFromBasic_ = false;
    std::string events_;
};

}  // namespace polybasic::gui
