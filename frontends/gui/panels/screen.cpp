#include <cmath>

#include "frontends/gui/app/commands.hpp"
#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {
namespace {

class ScreenPanel final : public Panel {
public:
    using Panel::Panel;

    [[nodiscard]] bool hasTab() const override { return false; }

    void draw() override {
        const ImVec2 corner = ImGui::GetWindowPos(), room = ImGui::GetWindowSize();
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + room, colour::rgb(0));
        const ImVec2 size = fittedSize(station.picture(), room - ImVec2{2, 2}, scalesByWholeNumbers(desk));
        ImGui::SetCursorPos({std::floor((room.x - size.x) / 2), std::floor((room.y - size.y) / 2)});
        texture_.show(station.picture(), size);
        landmark("screen");
        holdsFocus(Focus::Machine);
        if (!debugger.paused() || desk.arrangement() != Arrangement::Play) return;
        constexpr const char* hint = "Paused: F6 goes on";
        const ImVec2 margin{ems(0.6F), ems(0.4F)}, place = corner + margin + margin;
        ImGui::GetWindowDrawList()->AddRectFilled(place - margin, place + ImGui::CalcTextSize(hint) + margin,
                                                  colour::panel, margin.y);
        drawText(place, colour::amber, hint);
    }

private:
    Texture texture_;
};

}  // namespace

std::unique_ptr<Panel> makeScreenPanel(Desk& desk) { return std::make_unique<ScreenPanel>(desk); }

}  // namespace polybasic::gui
