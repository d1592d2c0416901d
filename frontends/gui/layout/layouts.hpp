#pragma once

#include <array>

#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/compared_machines.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

enum class Layout : u8 { Play, Basic, Hardware, Compare };
inline constexpr std::array layoutNames{"Play", "BASIC", "Hardware", "Compare"};
inline const char* titleOf(Layout layout) { return layoutNames[static_cast<std::size_t>(layout)]; }

/// Which layout the window shows.
class Layouts {
public:
    Layouts(Instances& instances, ComparedMachines& compared, KeyboardFocus& focus, Settings& settings)
        : instances_(instances), compared_(compared), focus_(focus), settings_(settings) {}

    [[nodiscard]] Layout current() const { return current_; }
    /// Also moves the keyboard's focus, and starts or ends the comparing of machines.
    void show(Layout layout);
    /// Shows the one that was last in use.
    void restore();
    /// For what needs a single machine: goes from Compare to BASIC.
    void leaveCompare();

    [[nodiscard]] bool fullScreen() const { return fullScreen_; }
    void toggleFullScreen() { fullScreen_ = !fullScreen_; }

private:
    Instances& instances_;
    ComparedMachines& compared_;
    KeyboardFocus& focus_;
    Settings& settings_;
    Layout current_ = Layout::Play;
    bool fullScreen_ = false;
};

}  // namespace polybasic::gui
