#include "frontends/gui/instances/findings.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class ProblemsPanel final : public BasicPanel {
public:
    ProblemsPanel(MachineInstance& owner, const Instances& instances, Navigator& navigator)
        : BasicPanel(owner), instances_(instances), navigator_(navigator) {}

    std::string caption(const std::string& name) override {
        const std::size_t count = findings_.current(ImGui::GetTime()).size();
        return count == 0 ? name : fmt::format("{} ({})", name, count);
    }

    void draw() override {
        const std::vector<Findings::Entry>& entries = findings_.current(ImGui::GetTime());
        if (findings_.awaitsRest()) return paragraph("Checking...");
        if (entries.empty()) return paragraph("Nothing in the program is known to fail or surprise.");
        if (!beginList("problems", {{"Line", 3}, {"Found without running"}})) return;
        for (const Findings::Entry& entry : entries) {
            const int row = entry.finding.row - 1;
            const bool exists = row >= 0 && row < std::ssize(instance.document.buffer().rows());
            const std::optional<int> line = exists ? instance.document.lineAt(row) : std::nullopt;
            ImGui::TableNextColumn();
            ImGui::PushID(&entry);
            if (ImGui::Selectable(line ? std::to_string(*line).c_str() : "-", false,
                                  ImGuiSelectableFlags_SpanAllColumns)) {
                navigator_.showPosition({row, entry.finding.column - 1});
            }
            ImGui::PopID();
            landmark("problem " + entry.text());
            ImGui::TableNextColumn();
            paragraph(entry.text(), entry.isError() ? colour::red : colour::amber);
        }
        ImGui::EndTable();
    }

private:
    const Instances& instances_;
    Navigator& navigator_;
    Findings findings_{instances_};
};

}  // namespace

std::unique_ptr<Panel> makeProblemsPanel(MachineInstance& instance, const Instances& instances, Navigator& navigator) {
    return std::make_unique<ProblemsPanel>(instance, instances, navigator);
}

}  // namespace polybasic::gui
