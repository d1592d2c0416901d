#include <cmath>

#include <algorithm>
#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic::gui {
namespace {

class ScreenPanel final : public Panel {
public:
    ScreenPanel(MachineInstance& owner, const Layouts& layouts, const Settings& settings, KeyboardFocus& focus,
                ChangeFinder& finder, ActionQueue& actions)
        : Panel(owner), layouts_(layouts), settings_(settings), focus_(focus), finder_(finder), actions_(actions) {}

    [[nodiscard]] bool hasTab() const override { return false; }

    void draw() override {
        const ImVec2 corner = ImGui::GetWindowPos(), room = ImGui::GetWindowSize();
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + room, colour::rgb(0));
        const ImVec2 size =
            fittedSize(instance.picture(), room - ImVec2{2, 2}, settings_.flag(preference::integerScaling));
        ImGui::SetCursorPos({std::floor((room.x - size.x) / 2), std::floor((room.y - size.y) / 2)});
        texture_.show(instance.picture(), size);
        landmark("screen");
        if (!instance.picture().pixels.empty()) pointAndMark(ImGui::GetItemRectMin(), size);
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
    void pointAndMark(ImVec2 corner, ImVec2 size) {
        const Picture& picture = instance.picture();
        const ImVec2 pixel{size.x / static_cast<float>(picture.width), size.y / static_cast<float>(picture.height)};
        const auto centreOf = [&](int x, int y) {
            return corner + ImVec2{times(2 * x + 1, pixel.x / 2), times(2 * y + 1, pixel.y / 2)};
        };
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            const ImVec2 mouse = ImGui::GetMousePos() - corner;
            pointed_ = {static_cast<int>(mouse.x / pixel.x), static_cast<int>(mouse.y / pixel.y)};
            probe_ = probeOfPixel(machine, pointed_.first, pointed_.second);
            // What is pointed at must stay there while the menu is open.
            holdsMachine_ = holdsMachine_ || !debugger.paused();
            if (holdsMachine_) actions_.post([this] { debugger.pause(); });
            ImGui::OpenPopup("pixel");
        }
        const bool asking = drawMenu();
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        marked_ = marked_ && debugger.paused();
        if (asking || marked_) {
            canvas.AddCircle(centreOf(pointed_.first, pointed_.second), ems(0.7F), colour::rgb(0), 0, 4);
            canvas.AddCircle(centreOf(pointed_.first, pointed_.second), ems(0.7F), colour::amber, 0, 2);
        }
        const std::optional<Beam> beam =
            debugger.paused() && layouts_.current() == Layout::Hardware ? beamOf(machine) : std::nullopt;
        if (!beam || beam->y < 0 || beam->y >= picture.height) return;
        const ImVec2 spot = centreOf(std::clamp(beam->x, 0, picture.width - 1), beam->y);
        canvas.AddLine({corner.x, spot.y}, {corner.x + size.x, spot.y}, colour::faded(colour::red, 150));
        canvas.AddCircleFilled(spot, ems(0.2F), colour::red);
    }

    bool drawMenu() {
        if (!ImGui::BeginPopup("pixel")) {
            if (std::exchange(holdsMachine_, false)) actions_.post([this] { debugger.resume(); });
            return false;
        }
        if (probe_) label(probe_->subject + ": " + probe_->value(), colour::dim);
        if (menuItem(ChangeFinder::menuItem, nullptr, probe_.has_value()) && probe_) {
            holdsMachine_ = false;
            marked_ = true;
            actions_.post([this, probe = *probe_] { finder_.find(probe); });
        }
        ImGui::EndPopup();
        return true;
    }

    const Layouts& layouts_;
    const Settings& settings_;
    KeyboardFocus& focus_;
    ChangeFinder& finder_;
    ActionQueue& actions_;
    Texture texture_;
    std::pair<int, int> pointed_;
    std::optional<Probe> probe_;
    bool holdsMachine_ = false;
    bool marked_ = false;
};

}  // namespace

std::unique_ptr<Panel> makeScreenPanel(MachineInstance& instance, const Layouts& layouts, const Settings& settings,
                                       KeyboardFocus& focus, ChangeFinder& finder, ActionQueue& actions) {
    return std::make_unique<ScreenPanel>(instance, layouts, settings, focus, finder, actions);
}

}  // namespace polybasic::gui
