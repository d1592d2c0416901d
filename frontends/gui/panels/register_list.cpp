#include "frontends/gui/panels/register_list.hpp"

#include <fmt/core.h>

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

void drawRegisterValue(const RegisterValue& entry) {
    const Monospace font;
    label(fmt::format("{:0{}X}", entry.value, (entry.bits + 3) / 4));
    if (ImGui::IsItemHovered()) tip(fmt::format("{0} = {0:0{1}b}", entry.value, entry.bits));
}

}  // namespace

void drawRegisters(const std::vector<const Device*>& chips) {
    // A narrow panel has each meaning beneath its register, and not in a column of a few letters.
    const bool inColumns = ImGui::GetContentRegionAvail().x > ems(22) && ImGui::GetContentRegionAvail().y > ems(5);
    if (inColumns && !beginList("registers", {{"Register", 7}, {"Value", 4.4F}, {"Meaning"}})) return;
    const auto nextCell = [inColumns] { inColumns ? static_cast<void>(ImGui::TableNextColumn()) : ImGui::SameLine(); };
    for (const Device* chip : chips) {
        for (const RegisterValue& entry : chip->registers()) {
            if (inColumns) nextCell();
            label(entry.name, colour::blue);
            nextCell();
            drawRegisterValue(entry);
            inColumns ? nextCell() : entry.meaning.empty() ? void() : sameLineIfRoom(entry.meaning.c_str());
            if (!entry.meaning.empty()) paragraph(entry.meaning);
            landmark(fmt::format("meaning {} {:.0f}", entry.name, ImGui::GetItemRectSize().y / ems(1)));
        }
    }
    if (inColumns) ImGui::EndTable();
}

}  // namespace polybasic::gui
