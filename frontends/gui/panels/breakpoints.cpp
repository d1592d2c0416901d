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
            const long long typed = parseInteger(trimmed(number_)).value_or(-1);
            if (const auto line = typed == low16(typed) ? instance.document.lineShownAs(low16(typed)) : std::nullopt) {
                rules.lines.try_emplace(*line);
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
        const auto clicked = drawBreakpoints(
            rules.lines, [this](int line) { return instance.document.inOwnTerms(fmt::format("Line {}", line)); });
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
