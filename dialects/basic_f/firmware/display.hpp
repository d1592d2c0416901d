#pragma once

#include "core/bus/scheduler.hpp"
#include "dialects/basic_f/firmware/screen_text.hpp"

namespace polybasic::basic_f {

/// What every part of the screen driver works on. All their state is in the machine's RAM and video memory.
struct Display {
    void spend(Cycles cycles) const { clock.now += cycles; }
    [[nodiscard]] bool has(ScreenFlag flag) const { return ram.flag(at::screenFlags, flag); }

    Workspace ram;
    Tms9918& video;
    Scheduler& clock;
};

}  // namespace polybasic::basic_f
