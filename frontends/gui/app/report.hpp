#pragma once

#include "frontends/gui/app/desk.hpp"
#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {

/// For tests: while POLYBASIC_WINDOW_REPORT names a file, it is kept up to date with what the window shows and where
/// its controls are. Each line is a key, a tab and a value.
class Report {
public:
    Report();

    void beginFrame();
    /// `settled` says that every event so far has had its effect.
    void write(Desk& desk, bool settled);

private:
    std::string path_;
    std::vector<Landmark> landmarks_;
    double writtenAt_ = 0;
    unsigned serial_ = 0;
};

}  // namespace polybasic::gui
