#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class StackPanel final : public BasicPanel {
public:
    StackPanel(MachineInstance& owner, Navigator& navigator) : BasicPanel(owner), navigator_(navigator) {}

    void draw() override {
        const std::vector<OpenBlock> blocks = machine.engine().openBlocks();
        if (blocks.empty()) return paragraph("No loop or subroutine is open.");
        if (!beginList("stack", {{"Line", 2.8F}, {"Innermost first"}})) return;
        for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
            const Monospace font;
            ImGui::TableNextColumn();
            ImGui::PushID(static_cast<int>(block - blocks.rbegin()));
            const std::string line = block->line ? std::to_string(instance.document.shownNumberOf(*block->line)) : "-";
            if (ImGui::Selectable(line.c_str(), false, ImGuiSelectableFlags_SpanAllColumns) && block->line)
                navigator_.showLine(*block->line);
            ImGui::PopID();
            ImGui::TableNextColumn();
            label(block->kind, colour::blue);
            ImGui::SameLine();
            paragraph(block->detail, colour::text);
        }
        ImGui::EndTable();
    }

private:
    Navigator& navigator_;
};

}  // namespace

std::unique_ptr<Panel> makeStackPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<StackPanel>(instance, navigator);
}

}  // namespace polybasic::gui
