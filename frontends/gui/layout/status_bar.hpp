#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/sound_recorder.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/speed.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {

/// The latest notice or what the machine is doing, the modes that are on, and the rewind slider.
class StatusBar {
public:
    StatusBar(const Instances& instances, const Notices& notices, const Settings& settings, const Speed& speed,
              const SoundRecorder& recorder, Navigator& navigator, ActionQueue& actions)
        : instances_(instances),
          notices_(notices),
          settings_(settings),
          speed_(speed),
          recorder_(recorder),
          navigator_(navigator),
          actions_(actions) {}

    void draw();

private:
    static void drawPause(MachineInstance& instance);
    void drawState();
    void drawRewind(MachineInstance& instance);

    const Instances& instances_;
    const Notices& notices_;
    const Settings& settings_;
    const Speed& speed_;
    const SoundRecorder& recorder_;
    Navigator& navigator_;
    ActionQueue& actions_;
};

}  // namespace polybasic::gui
