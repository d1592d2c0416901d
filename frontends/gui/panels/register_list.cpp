#include "frontends/gui/panels/register_list.hpp"

#include <fmt/core.h>

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {

void drawRegisters(const std::vector<const Device*>& chips) {
    if (!beginList("registers", {{"Register", 7}, {"Value", 4.4F}, {"Meaning"}})) return;
    for (const Device* chip : chips) {
        for (const RegisterValue& entry : chip->registers()) {
            ImGui::TableNextColumn();
            label(entry.name, colour::blue);
            ImGui::TableNextColumn();
            {
                const Monospace font;
                label(fmt::format("{:0{}X}", entry.value, (entry.bits + 3) / 4));
                if (ImGui::IsItemHovered()) tip(fmt::format("{0} = {0:0{1}b}", entry.value, entry.bits));
            }
            ImGui::TableNextColumn();
            paragraph(entry.meaning);
        }
    }
    ImGui::EndTable();
}

}  // namespace polybasic::gui
