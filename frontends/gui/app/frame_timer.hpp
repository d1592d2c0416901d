#pragma once

#include "frontends/gui/host/clock.hpp"

#include <algorithm>
#include <ctime>

namespace polybasic::gui {

/// Without a graphics card a frame takes long, and must leave time for the machines and for other programs.
class FrameTimer {
public:
    [[nodiscard]] double secondsSinceFrame() const { return hostTime() - drawnAt_; }
    /// `hurried` says that the machines want all the time that the host has.
    [[nodiscard]] bool allowsFrame(bool hurried) const {
        return secondsSinceFrame() >= std::max(hurried ? 0.04 : 0, 2 * drawingSeconds_);
    }

    void beginFrame() { startedAt_ = std::clock(); }
    void endFrame() {
        drawingSeconds_ = static_cast<double>(std::clock() - startedAt_) / CLOCKS_PER_SEC;
        drawnAt_ = hostTime();
    }

private:
    /// In processor time, so that waiting for the display does not count.
    std::clock_t startedAt_ = 0;
    double drawingSeconds_ = 0;
    double drawnAt_ = 0;
};

}  // namespace polybasic::gui
