#pragma once

#include "dialects/lm80c/files/dos.hpp"
#include "dialects/lm80c/runtime/prompt.hpp"

namespace polybasic::lm80c {

/// Stands in for the firmware's power-on, its cold and warm starts, and its reset keys.
class Startup {
public:
    Startup(basic::Vm& vm, const Workspace& workspace, Firmware& firmware, Dos& dos, Storage& storage, Prompt& prompt,
            RunState& state)
        : vm_(vm),
          workspace_(workspace),
          firmware_(firmware),
          dos_(dos),
          storage_(storage),
          prompt_(prompt),
          state_(state) {}

    void startDrivers();
    void coldStart();
    void warmStart();
    /// Asks for a cold or a warm start, as RESET does.
    const Op* restart();
    void answerColdOrWarm();
    void watchResetKeys();

private:
    basic::Vm& vm_;
    const Workspace& workspace_;
    Firmware& firmware_;
    Dos& dos_;
    Storage& storage_;
    Prompt& prompt_;
    RunState& state_;
};

}  // namespace polybasic::lm80c
