#include <utility>

#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic::gui {
namespace {

class WatchesPanel final : public BasicPanel {
public:
    WatchesPanel(MachineInstance& owner, ChangeFinder& finder, ActionQueue& actions)
        : BasicPanel(owner), finder_(finder), actions_(actions) {}

    void draw() override {
        std::vector<Watch>& watches = debugger.rules().watches;
        if (entryField("Add a watch", expression_, -1)) watches.push_back({std::exchange(expression_, "")});
        if (watches.empty()) paragraph("Such as X*2, A$(I) or PEEK(&H8000). Tick one to stop when its value changes.");
        for (std::size_t index = 0; index < watches.size(); ++index) {
            Watch& watch = watches[index];
            ImGui::PushID(static_cast<int>(index));
            const bool removed = removeButton();
            ImGui::SameLine();
            ImGui::Checkbox("##stops", &watch.stopsOnChange);
            tip("Stop when it changes");
            ImGui::SameLine();
            const Monospace font;
            const std::string value = watchedValue(watch.expression, machine);
            paragraph(watch.expression + " = " + value, value.starts_with('?') ? colour::red : colour::text);
            if (ImGui::BeginPopupContextItem("actions")) {
                if (menuItem(ChangeFinder::menuItem))
                    actions_.post(
                        [this, probe = probeOfExpression(machine, watch.expression)] { finder_.find(probe); });
                ImGui::EndPopup();
            }
            ImGui::PopID();
            if (removed) watches.erase(watches.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }

private:
    ChangeFinder& finder_;
    ActionQueue& actions_;
    std::string expression_;
};

}  // namespace

std::unique_ptr<Panel> makeWatchesPanel(MachineInstance& instance, ChangeFinder& finder, ActionQueue& actions) {
    return std::make_unique<WatchesPanel>(instance, finder, actions);
}

}  // namespace polybasic::gui
