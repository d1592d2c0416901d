#include "core/base/text.hpp"
#include "frontends/gui/app/run_actions.hpp"
#include "frontends/gui/panels/breakpoint_list.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {
namespace {

class BreakpointsPanel final : public BasicPanel {
public:
    using BasicPanel::BasicPanel;

    void draw() override {
        StopRules& rules = debugger.rules();
        if (entryField("Add a line", number_, ems(7))) {
            const std::optional<long long> line = parseInteger(trimmed(number_));
            if (line && *line == low16(*line)) rules.lines.try_emplace(low16(*line));
            number_.clear();
        }
        ImGui::SameLine();
        ImGui::Checkbox("Stop at errors", &rules.onError);
        tip("Also at those that the program traps");
        if (rules.lines.empty())
            paragraph("Click in the editor's margin, or press F9. To stop when a variable changes, see Watches.");
        const auto clicked = drawBreakpoints(rules.lines, [](int line) { return fmt::format("Line {}", line); });
        if (clicked) showLine(desk, *clicked);
    }

private:
    std::string number_;
};

}  // namespace

std::unique_ptr<Panel> makeBreakpointsPanel(Desk& desk) { return std::make_unique<BreakpointsPanel>(desk); }

}  // namespace polybasic::gui
