#include "frontends/gui/layout/workbench.hpp"

#include <algorithm>
#include <cmath>

namespace polybasic::gui {

void Workbench::draw() {
    const ImGuiStyle& style = ImGui::GetStyle();
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    const bool bare = layouts_.fullScreen() && layouts_.current() == Layout::Play;
    constexpr ImGuiWindowFlags flags = ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                                       ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollWithMouse |
                                       ImGuiWindowFlags_NoBringToFrontOnFocus;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(display);
    ImGui::Begin("polybasic", nullptr, flags | (bare ? 0 : ImGuiWindowFlags_MenuBar));
    if (bare) {
        ImGui::SetCursorPos({0, 0});
        ImGui::BeginChild("full screen", display);
        panels_.named("Screen").draw();
        ImGui::EndChild();
    } else {
        menuBar_.draw();
        toolbar_.draw();
        const ImVec2 origin = ImGui::GetCursorScreenPos() + ImVec2{0, style.ItemSpacing.y / 2};
        const float statusTop = display.y - ImGui::GetFrameHeight() - style.ItemSpacing.y;
        drawArea(areasOf(layouts_.current(), settings_.flag(preference::sidePanel)), origin,
                 {display.x - 2 * origin.x, statusTop - style.ItemSpacing.y - origin.y});
        ImGui::SetCursorScreenPos({origin.x, statusTop});
        statusBar_.draw();
    }
    ImGui::End();
}

void Workbench::drawArea(const Area& area, ImVec2 origin, ImVec2 size) {
    ImGui::PushID(area.key.c_str());
    area.halves.empty() ? drawTabs(area, origin, size) : drawSplit(area, origin, size);
    ImGui::PopID();
}

void Workbench::drawSplit(const Area& area, ImVec2 origin, ImVec2 size) {
    constexpr double leastShare = 0.1;
    const std::string key = "layout." + area.key;
    const auto along = [&](ImVec2 vector) { return area.sideBySide ? vector.x : vector.y; };
    const auto step = [&](float length) { return area.sideBySide ? ImVec2{length, 0} : ImVec2{0, length}; };
    const ImVec2 across = size - step(along(size));
    const float gap = std::round(ems(0.4F));
    const float room = std::max(along(size) - gap, 2.0F);
    const float first =
        std::round(room * static_cast<float>(settings_.number(key, area.share, leastShare, 1 - leastShare)));

    drawArea(area.halves[0], origin, across + step(first));
    drawArea(area.halves[1], origin + step(first + gap), across + step(room - first));
    ImGui::SetCursorScreenPos(origin + step(first));
    const ImVec2 splitter = across + step(gap);
    ImGui::InvisibleButton("splitter", {std::max(splitter.x, 1.0F), std::max(splitter.y, 1.0F)});
    landmark(fmt::format("splitter {} {:.3f}", area.key, first / room));
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) {
        ImGui::SetMouseCursor(area.sideBySide ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
        ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), colour::accent);
    }
    if (!ImGui::IsItemActive()) return;
    const double share = (along(ImGui::GetMousePos() - origin) - gap / 2) / room;
    settings_.setNumber(key, std::clamp(share, leastShare, 1 - leastShare));
}

void Workbench::drawTabRow(const std::vector<std::string>& names, const std::string& shown, const std::string& key) {
    const auto captionOf = [this](const std::string& name) { return panels_.named(name).caption(name) + "###" + name; };
    float width = 0;
    for (const std::string& name : names)
        width += ImGui::CalcTextSize(captionOf(name).c_str(), nullptr, true).x + ems(1);
    // Rows of tabs would leave a small panel no room.
    const float rows = ImGui::GetWindowHeight() > ems(14) ? 1.7F : 1;
    if (names.size() > 1 && width > rows * ImGui::GetWindowWidth()) {
        ImGui::SetNextItemWidth(-1);
        if (!ImGui::BeginCombo("##tabs", panels_.named(shown).caption(shown).c_str(), ImGuiComboFlags_HeightLarge))
            return landmark(key + " tabs");
        for (const std::string& name : names) {
            if (ImGui::Selectable(captionOf(name).c_str(), name == shown, 0, {0, ems(1.3F)})) settings_.set(key, name);
            landmark(name + " tab");
        }
        return ImGui::EndCombo();
    }
    for (const std::string& name : names) {
        if (name != names.front()) sameLineIfRoom(panels_.named(name).caption(name).c_str());
        ImGui::PushStyleColor(ImGuiCol_Button, name == shown ? colour::panel : 0);
        ImGui::PushStyleColor(ImGuiCol_Text, name == shown ? colour::text : colour::dim);
        if (ImGui::Button(captionOf(name).c_str())) settings_.set(key, name);
        ImGui::PopStyleColor(2);
        landmark(name + " tab");
        const ImVec2 corner{ImGui::GetItemRectMax().x, ImGui::GetItemRectMin().y + std::round(ems(0.13F))};
        if (name == shown) ImGui::GetWindowDrawList()->AddRectFilled(ImGui::GetItemRectMin(), corner, colour::accent);
    }
}

void Workbench::drawTabs(const Area& area, ImVec2 origin, ImVec2 size) {
    std::vector<std::string> names;
    std::ranges::copy_if(area.panels, std::back_inserter(names),
                         [&](const std::string& name) { return panels_.named(name).applies(); });
    const std::string key = "layout." + area.key;
    if (const auto wanted = navigator_.takePanelAmong(names)) settings_.set(key, *wanted);
    std::string shown = settings_.text(key);
    if (std::ranges::count(names, shown) == 0) shown = names.empty() ? area.panels.front() : names.front();
    Panel& panel = panels_.named(shown);

    ImGui::SetCursorScreenPos(origin);
    ImGui::BeginChild("area", {std::max(size.x, 1.0F), std::max(size.y, 1.0F)}, false,
                      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_FrameRounding, 0);
    if (panel.hasTab()) drawTabRow(names, shown, key);
    ImGui::PopStyleVar(2);
    const ImVec2 top = ImGui::GetCursorScreenPos();
    if (panel.hasTab()) ImGui::GetWindowDrawList()->AddRectFilled(top, origin + size, colour::panel);
    ImGui::PushID(&panel);
    ImGui::BeginChild("panel", {0, 0}, false, panel.hasTab() ? ImGuiWindowFlags_AlwaysUseWindowPadding : 0);
    if (panel.applies()) panel.draw();
    if (!panel.applies()) paragraph("This machine has nothing to show here.");
    ImGui::EndChild();
    landmark(shown + " panel");
    ImGui::PopID();
    ImGui::EndChild();
}

}  // namespace polybasic::gui
