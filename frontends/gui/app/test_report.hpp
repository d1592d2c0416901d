#pragma once

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/host/widgets.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"

namespace polybasic::gui {

/// For tests: while POLYBASIC_WINDOW_REPORT names a file, it is kept up to date with what the window shows and where
/// its controls are. Each line is a key, a tab and a value.
class TestReport {
public:
    TestReport(const Instances& instances, const Layouts& layouts, const Commands& commands, const Dialogs& dialogs,
               const Notices& notices);

    void beginFrame();
    /// `settled` says that every event so far has had its effect.
    void write(bool settled);

private:
    const Instances& instances_;
    const Layouts& layouts_;
    const Commands& commands_;
    const Dialogs& dialogs_;
    const Notices& notices_;
    std::string path_;
    std::vector<Landmark> landmarks_;
    double writtenAt_ = 0;
    unsigned serial_ = 0;
};

}  // namespace polybasic::gui
