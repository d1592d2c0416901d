#include "core/base/text.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/breakpoint_list.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class BreakpointsPanel final : public BasicPanel {
public:
    BreakpointsPanel(MachineInstance& owner, Navigator& navigator, Notices& notices)
        : BasicPanel(owner), navigator_(navigator), notices_(notices) {}

    void draw() override {
        StopRules& rules = debugger.rules();
        if (entryField("Add a line", number_, ems(7))) {
            const std::optional<long long> line = parseInteger(trimmed(number_));
            if (line && *line == low16(*line) && instance.document.rowOf(low16(*line))) {
                rules.lines.try_emplace(low16(*line));
            } else {
                notices_.show(fmt::format("The program has no line {}", number_));
            }
            number_.clear();
        }
        sameLineIfRoom("      Stop at errors");
        ImGui::Checkbox("Stop at errors", &rules.onError);
        tip("Also at those that the program traps");
        if (rules.lines.empty())
            paragraph("Click in the editor's margin, or press F9. To stop when a variable changes, see Watches.");
        const auto clicked = drawBreakpoints(rules.lines, [](int line) { return fmt::format("Line {}", line); });
        if (clicked) navigator_.showLine(*clicked);
    }

private:
    Navigator& navigator_;
    Notices& notices_;
    std::string number_;
};

}  // namespace

std::unique_ptr<Panel> makeBreakpointsPanel(MachineInstance& instance, Navigator& navigator, Notices& notices) {
    return std::make_unique<BreakpointsPanel>(instance, navigator, notices);
}

}  // namespace polybasic::gui
