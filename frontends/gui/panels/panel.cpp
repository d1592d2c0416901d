#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {

bool holdsFocus(KeyboardFocus& focus, FocusTarget mine, bool framed) {
    const bool hovered =
        ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows | ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) focus.target = mine;
    if (focus.target != mine || ImGui::GetIO().WantTextInput) return false;
    if (!framed) return true;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRectFullScreen();
    canvas.AddRect(ImGui::GetWindowPos(), ImGui::GetWindowPos() + ImGui::GetWindowSize(), colour::accent);
    canvas.PopClipRect();
    return true;
}

void Panel::edit(ActionQueue& actions, Action change) const {
    actions.post([&edited = debugger, change = std::move(change)] {
        change();
        edited.edited();
    });
}

}  // namespace polybasic::gui
