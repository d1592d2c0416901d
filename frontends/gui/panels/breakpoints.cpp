#include "core/base/text.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/breakpoint_list.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class BreakpointsPanel final : public BasicPanel {
public:
    BreakpointsPanel(MachineInstance& owner, Navigator& navigator) : BasicPanel(owner), navigator_(navigator) {}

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
        if (clicked) navigator_.showLine(*clicked);
    }

private:
    Navigator& navigator_;
    std::string number_;
};

}  // namespace

std::unique_ptr<Panel> makeBreakpointsPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<BreakpointsPanel>(instance, navigator);
}

}  // namespace polybasic::gui
