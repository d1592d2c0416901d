#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class ProfilePanel final : public BasicPanel {
public:
    ProfilePanel(MachineInstance& owner, Navigator& navigator) : BasicPanel(owner), navigator_(navigator) {}

    void draw() override {
        const LineProfile& profile = debugger.profile();
        if (profile.total() == 0) return paragraph("Run the program to see which lines take the machine's time.");
        std::vector<std::pair<int, LineProfile::Cost>> lines(profile.lines().begin(), profile.lines().end());
        std::ranges::stable_sort(lines, std::greater(), [](const auto& entry) { return entry.second.cycles; });
        if (!beginList("profile", {{"Share", 6}, {"Seconds", 4.5F}, {"Passes", 4.5F}, {"Line"}})) return;
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(lines.size()));
        while (clipper.Step()) {
            for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index)
                drawLine(lines[index].first, lines[index].second);
        }
        ImGui::EndTable();
    }

private:
    void drawLine(int line, const LineProfile::Cost& cost) {
        const auto share = static_cast<float>(debugger.profile().shareOf(line));
        ImGui::TableNextColumn();
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + ImVec2{share * ems(6), ems(1)},
                                                  colour::faded(colour::violet, 110));
        if (ImGui::Selectable(fmt::format("{:.1f}%###{}", 100 * share, line).c_str(), false,
                              ImGuiSelectableFlags_SpanAllColumns))
            navigator_.showLine(line);
        ImGui::TableNextColumn();
        label(fmt::format("{:.3f}", machine.board().scheduler().secondsIn(cost.cycles)));
        ImGui::TableNextColumn();
        label(std::to_string(cost.visits));
        ImGui::TableNextColumn();
        const Monospace font;
        const std::optional<int> row = instance.document.rowOf(line);
        label(row ? toUtf8(instance.document.buffer().rows()[*row]) : std::to_string(line), colour::dim);
    }

    Navigator& navigator_;
};

}  // namespace

std::unique_ptr<Panel> makeProfilePanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<ProfilePanel>(instance, navigator);
}

}  // namespace polybasic::gui
