#include "frontends/gui/host/widgets.hpp"

#include <algorithm>

namespace polybasic::gui {

void label(std::string_view text, ImU32 ink) {
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    ImGui::TextUnformatted(text.empty() ? "" : text.data(), text.empty() ? nullptr : text.data() + text.size());
    ImGui::PopStyleColor();
}

void paragraph(std::string_view text, ImU32 ink) {
    ImGui::PushTextWrapPos();
    label(text, ink);
    ImGui::PopTextWrapPos();
}

void drawText(ImVec2 place, ImU32 ink, std::string_view text) {
    if (!text.empty()) ImGui::GetWindowDrawList()->AddText(place, ink, text.data(), text.data() + text.size());
}

void tip(std::string_view text) {
    if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.front());
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ems(32));
    label(text);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopFont();
}

bool choiceButton(const char* text, bool chosen, ImU32 highlight) {
    ImGui::PushStyleColor(ImGuiCol_Button, chosen ? highlight : colour::control);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, chosen ? highlight : colour::hovered);
    const bool pressed = ImGui::Button(text);
    ImGui::PopStyleColor(2);
    landmark(text);
    return pressed;
}

void sameLineIfRoom(const char* text) {
    ImGui::SameLine();
    if (ImGui::GetContentRegionAvail().x < ImGui::CalcTextSize(text).x + ems(1)) ImGui::NewLine();
}

bool removeButton() {
    const bool pressed = ImGui::Button("×");
    tip("Remove");
    return pressed;
}

float dialogWidth(float wanted) { return std::min(ems(wanted), ImGui::GetIO().DisplaySize.x - ems(2)); }

bool menuItem(const char* text, const char* shortcut, bool enabled) {
    const bool chosen = ImGui::MenuItem(text, shortcut, false, enabled);
    landmark(text);
    return chosen;
}

bool entryField(const char* hint, std::string& text, float width) {
    ImGui::SetNextItemWidth(width);
    ImGui::PushID(hint);
    const bool entered =
        ImGui::InputTextWithHint("", hint, &text, ImGuiInputTextFlags_AutoSelectAll) || ImGui::IsItemDeactivated();
    ImGui::PopID();
    landmark(hint);
    const bool byEnter = ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter)) ||
                         ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_KeyPadEnter));
    return entered && byEnter && !text.empty();
}

std::optional<std::string> valueField(std::string shown, ImU32 ink, float width) {
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    ImGui::SetNextItemWidth(width);
    const bool entered =
        ImGui::InputText("##value", &shown, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(2);
    // A value that is cut short must not pass for another.
    if (!ImGui::IsItemActive() && ImGui::CalcTextSize(shown.c_str()).x > ImGui::GetItemRectSize().x + 1) {
        const ImVec2 place{ImGui::GetItemRectMax().x - ImGui::CalcTextSize("…").x, ImGui::GetItemRectMin().y};
        ImGui::GetWindowDrawList()->AddRectFilled(place, ImGui::GetItemRectMax(), colour::panel);
        drawText(place, colour::amber, "…");
        tip(shown);
    }
    if (ImGui::IsItemHovered() || ImGui::IsItemActive())
        ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin() - ImVec2{2, 1},
                                            ImGui::GetItemRectMax() + ImVec2{1, 1}, colour::accent);
    return entered ? std::optional(shown) : std::nullopt;
}

float scrollingHeight(float keptBelow) {
    return std::max(ImGui::GetContentRegionAvail().y - keptBelow, 2.5F * ImGui::GetTextLineHeightWithSpacing());
}

bool beginList(const char* name, std::initializer_list<Column> columns) {
    constexpr ImGuiTableFlags flags = ImGuiTableFlags_RowBg | ImGuiTableFlags_ScrollY | ImGuiTableFlags_PadOuterX;
    if (!ImGui::BeginTable(name, static_cast<int>(columns.size()), flags, {0, scrollingHeight()})) return false;
    for (const Column& column : columns) {
        ImGui::TableSetupColumn(
            column.heading, column.width > 0 ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch,
            column.width > 0 ? ems(column.width) : 1);
    }
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::PushStyleColor(ImGuiCol_Text, colour::dim);
    ImGui::TableHeadersRow();
    ImGui::PopStyleColor();
    return true;
}

void landmark(std::string_view name) {
    auto* landmarks = static_cast<std::vector<Landmark>*>(ImGui::GetIO().UserData);
    if (landmarks == nullptr || !ImGui::IsItemVisible()) return;
    const ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const auto middleInView = [&](float ImVec2::*axis) {
        return (std::max(ImGui::GetItemRectMin().*axis, canvas.GetClipRectMin().*axis) +
                std::min(ImGui::GetItemRectMax().*axis, canvas.GetClipRectMax().*axis)) /
               2;
    };
    landmarks->push_back({std::string(name), {middleInView(&ImVec2::x), middleInView(&ImVec2::y)}});
}

void landmark(std::string_view name, ImVec2 point) {
    if (auto* landmarks = static_cast<std::vector<Landmark>*>(ImGui::GetIO().UserData))
        landmarks->push_back({std::string(name), point});
}

}  // namespace polybasic::gui
