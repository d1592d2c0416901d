#pragma once

#include "frontends/gui/app/report.hpp"
#include "frontends/gui/app/runner.hpp"
#include "frontends/gui/host/window.hpp"
#include "frontends/gui/input/event_router.hpp"
#include "frontends/gui/layout/workbench.hpp"

namespace polybasic::gui {

/// The window's loop: events, the machines, and a new frame when there is something new to see.
class Application {
public:
    explicit Application(Desk& desk);

    /// Returns when the user quits, or a signal ends the program.
    void run();

private:
    [[nodiscard]] double secondsBetweenFrames() const;
    void draw();
    void saveSettings();

    Desk& desk_;
    Window window_;
    Runner runner_;
    EventRouter router_;
    Workbench workbench_;
    Report report_;
    /// What a frame has cost lately.
    double drawingSeconds_ = 0;
    double drawnAt_ = 0;
};

}  // namespace polybasic::gui
