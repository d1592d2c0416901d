#pragma once

#include "frontends/gui/host/widgets.hpp"
#include "machines/debug/stop_rules.hpp"

namespace polybasic::gui {

/// A row for each breakpoint, of lines or of addresses: its switch, its condition and how often it has stopped the
/// machine. Gives the place whose name has been clicked.
template <class Place, class Name>
std::optional<Place> drawBreakpoints(std::map<Place, Breakpoint>& breakpoints, Name nameOfPlace) {
    std::optional<Place> clicked, removed;
    for (auto& [place, breakpoint] : breakpoints) {
        ImGui::PushID(static_cast<int>(place));
        ImGui::Checkbox("##enabled", &breakpoint.enabled);
        ImGui::SameLine();
        const std::string name = nameOfPlace(place);
        if (ImGui::Button(name.c_str(), {std::max(ems(5.5F), ImGui::CalcTextSize(name.c_str()).x + ems(1)), 0}))
            clicked = place;
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-ems(6));
        ImGui::InputTextWithHint("##condition", "always, or when...", &breakpoint.condition);
        landmark("condition " + name);
        ImGui::SameLine();
        if (removeButton()) removed = place;
        ImGui::SameLine();
        label(std::to_string(breakpoint.hits) + (breakpoint.hits == 1 ? " hit" : " hits"), colour::dim);
        ImGui::PopID();
    }
    if (removed) breakpoints.erase(*removed);
    return clicked;
}

}  // namespace polybasic::gui
