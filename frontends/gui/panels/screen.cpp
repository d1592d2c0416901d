#include <cmath>

#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class ScreenPanel final : public Panel {
public:
    ScreenPanel(MachineInstance& owner, const Layouts& layouts, const Settings& settings, KeyboardFocus& focus)
        : Panel(owner), layouts_(layouts), settings_(settings), focus_(focus) {}

    [[nodiscard]] bool hasTab() const override { return false; }

    void draw() override {
        const ImVec2 corner = ImGui::GetWindowPos(), room = ImGui::GetWindowSize();
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + room, colour::rgb(0));
        const ImVec2 size =
            fittedSize(instance.picture(), room - ImVec2{2, 2}, settings_.flag(preference::integerScaling));
        ImGui::SetCursorPos({std::floor((room.x - size.x) / 2), std::floor((room.y - size.y) / 2)});
        texture_.show(instance.picture(), size);
        landmark("screen");
        const bool playing = layouts_.current() == Layout::Play;
        holdsFocus(focus_, FocusTarget::Machine, !playing);
        if (!debugger.paused() || !playing) return;
        constexpr const char* hint = "Paused: F6 goes on";
        const ImVec2 margin{ems(0.6F), ems(0.4F)}, place = corner + margin + margin;
        ImGui::GetWindowDrawList()->AddRectFilled(place - margin, place + ImGui::CalcTextSize(hint) + margin,
                                                  colour::panel, margin.y);
        drawText(place, colour::amber, hint);
    }

private:
    const Layouts& layouts_;
    const Settings& settings_;
    KeyboardFocus& focus_;
    Texture texture_;
};

}  // namespace

std::unique_ptr<Panel> makeScreenPanel(MachineInstance& instance, const Layouts& layouts, const Settings& settings,
                                       KeyboardFocus& focus) {
    return std::make_unique<ScreenPanel>(instance, layouts, settings, focus);
}

}  // namespace polybasic::gui
