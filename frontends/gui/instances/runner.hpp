#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/sound_recorder.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/host/clock.hpp"
#include "frontends/gui/host/loudspeaker.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/speed.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "machines/live/pacer.hpp"

namespace polybasic::gui {

/// Runs the active machines by the host's clock, and plays their sound.
class Runner {
public:
    Runner(const Instances& instances, const Layouts& layouts, const Settings& settings, Speed& speed,
           SoundRecorder& recorder, ActionQueue& actions)
        : instances_(instances),
          layouts_(layouts),
          settings_(settings),
          speed_(speed),
          recorder_(recorder),
          actions_(actions) {}

    /// Runs what is due. Returns whether the machines want all the time that the host has.
    bool catchUp();

private:
    void playSound(MachineInstance& instance, bool audible);

    const Instances& instances_;
    const Layouts& layouts_;
    const Settings& settings_;
    Speed& speed_;
    SoundRecorder& recorder_;
    ActionQueue& actions_;
    Loudspeaker loudspeaker_;
    Pacer pacer_;
    double lastTime_ = hostTime();
};

}  // namespace polybasic::gui
