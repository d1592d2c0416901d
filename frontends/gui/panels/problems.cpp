#include "frontends/gui/app/findings.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {
namespace {

class ProblemsPanel final : public BasicPanel {
public:
    using BasicPanel::BasicPanel;

    std::string caption(const std::string& name) override {
        const std::size_t count = findings_.current(desk, ImGui::GetTime()).size();
        return count == 0 ? name : fmt::format("{} ({})", name, count);
    }

    void draw() override {
        const std::vector<Findings::Entry>& entries = findings_.current(desk, ImGui::GetTime());
        if (entries.empty()) return paragraph("Nothing in the program is known to fail or surprise.");
        if (!beginList("problems", {{"Line", 3}, {"Found without running"}})) return;
        for (const Findings::Entry& entry : entries) {
            const int row = entry.finding.row - 1;
            const bool exists = row >= 0 && row < std::ssize(station.document.buffer().rows());
            const std::optional<int> line = exists ? station.document.lineAt(row) : std::nullopt;
            ImGui::TableNextColumn();
            ImGui::PushID(&entry);
            if (ImGui::Selectable(line ? std::to_string(*line).c_str() : "-", false,
                                  ImGuiSelectableFlags_SpanAllColumns)) {
                desk.wantedPosition = {row, entry.finding.column - 1};
                desk.focus = Focus::Editor;
            }
            ImGui::PopID();
            landmark("problem " + entry.text());
            ImGui::TableNextColumn();
            paragraph(entry.text(), entry.isError() ? colour::red : colour::amber);
        }
        ImGui::EndTable();
    }

private:
    Findings findings_;
};

}  // namespace

std::unique_ptr<Panel> makeProblemsPanel(Desk& desk) { return std::make_unique<ProblemsPanel>(desk); }

}  // namespace polybasic::gui
