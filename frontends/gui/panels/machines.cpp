#include <algorithm>
#include <cmath>

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/agreement.hpp"
#include "frontends/gui/instances/compared_machines.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/panels/group_inks.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

/// The compared machines, tiled and live.
class MachinesPanel final : public Panel {
public:
    MachinesPanel(MachineInstance& owner, const Instances& instances, const MachineCatalogue& catalogue,
                  ComparedMachines& compared, KeyboardFocus& focus, ActionQueue& actions)
        : Panel(owner),
          instances_(instances),
          catalogue_(catalogue),
          compared_(compared),
          focus_(focus),
          actions_(actions) {}

    void draw() override {
        holdsFocus(focus_, FocusTarget::Machine);
        drawPicker();
        const std::vector<MachineInstance*> instances = instances_.active();
        if (instances.empty()) return;
        while (textures_.size() < instances.size()) textures_.emplace_back();

        const ImVec2 origin = ImGui::GetCursorScreenPos(), room = ImGui::GetContentRegionAvail();
        const std::size_t columns = bestColumns(instances.size(), room),
                          rows = (instances.size() + columns - 1) / columns;
        const float gap = std::round(ems(0.4F));
        const ImVec2 pitch{std::floor((room.x + gap) / static_cast<float>(columns)),
                           std::floor((room.y + gap) / static_cast<float>(rows))};
        const Agreement agreement(instances);
        for (std::size_t index = 0; index < instances.size(); ++index) {
            const ImVec2 corner = origin + ImVec2{times(index % columns, pitch.x), times(index / columns, pitch.y)};
            drawTile(*instances[index], textures_[index], corner, pitch - ImVec2{gap, gap},
                     inkOfGroup(agreement.groupOf(index)));
        }
    }

private:
    /// The number that makes the pictures largest.
    static std::size_t bestColumns(std::size_t count, ImVec2 room) {
        std::size_t best = 1;
        float bestWidth = 0;
        for (std::size_t columns = 1; columns <= count; ++columns) {
            const std::size_t rows = (count + columns - 1) / columns;
            const float width =
                std::min(room.x / static_cast<float>(columns), room.y / static_cast<float>(rows) * 4 / 3);
            if (width > bestWidth) best = columns;
            bestWidth = std::max(bestWidth, width);
        }
        return best;
    }

    void drawPicker() {
        if (choiceButton("Choose machines...", false)) ImGui::OpenPopup("machines");
        ImGui::SameLine();
        label("Frames of one colour have printed the same.", colour::dim);
        if (!ImGui::BeginPopup("machines")) return;
        for (const CatalogueEntry& entry : catalogue_.entries()) {
            if (entry.profile.language == nullptr) continue;
            ImGui::PushID(&entry);
            ImGui::AlignTextToFramePadding();
            label(entry.profile.name);
            for (const EngineKind engine : {EngineKind::Native, EngineKind::Rom}) {
                bool compared = compared_.includes(entry.machine, engine);
                ImGui::SameLine(ems(engine == EngineKind::Native ? 14 : 20));
                ImGui::BeginDisabled(engine == EngineKind::Rom && !entry.hasFirmware);
                if (ImGui::Checkbox(engine == EngineKind::Native ? "Native" : "ROM", &compared))
                    actions_.post(
                        [this, &entry, engine, compared] { compared_.setIncluded(entry.machine, engine, compared); });
                ImGui::EndDisabled();
                landmark(fmt::format("compare {}:{}", entry.machine, nameOf(engine)));
            }
            ImGui::PopID();
        }
        ImGui::EndPopup();
    }

    static std::pair<std::string, ImU32> stateOf(MachineInstance& each) {
        const std::optional<int> line = each.debugger().place().line;
        if (each.document.edited()) return {"does not take it", colour::red};
        if (each.debugger().paused()) return {line ? fmt::format("paused in line {}", *line) : "paused", colour::amber};
        if (const auto& error = each.live.error())
            return {error->line ? fmt::format("error in line {}", *error->line) : "error", colour::red};
        if (each.machine().engine().waiting() == Waiting::Answer) return {"waiting for an answer", colour::cyan};
        return {isUnderWay(each) ? "running" : "ready", colour::dim};
    }

    static void drawTile(MachineInstance& each, Texture& texture, ImVec2 corner, ImVec2 size, ImU32 ink) {
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        const ImVec2 padding = ImGui::GetStyle().FramePadding;
        const float heading = ImGui::GetFrameHeight();
        canvas.AddRectFilled(corner, corner + size, colour::rgb(0));
        canvas.AddRect(corner, corner + size, ink);
        canvas.PushClipRect(corner, corner + size, true);
        const auto [state, stateInk] = stateOf(each);
        const bool hasRoom = ImGui::CalcTextSize((each.title() + state).c_str()).x + ems(2) < size.x;
        const std::string title =
            hasRoom ? each.title()
                    : each.machine().profile().id + (each.config.engine == EngineKind::Rom ? " ROM" : "");
        drawText(corner + padding, ink, title);
        drawText(corner + padding + ImVec2{ImGui::CalcTextSize(title.c_str()).x + ems(0.7F), 0}, stateInk, state);
        canvas.PopClipRect();

        const ImVec2 room = size - ImVec2{4, heading + 2};
        const ImVec2 shown = fittedSize(each.picture(), room, false);
        ImGui::SetCursorScreenPos(
            corner + ImVec2{2 + std::floor((room.x - shown.x) / 2), heading + std::floor((room.y - shown.y) / 2)});
        texture.show(each.picture(), shown);
        landmark("tile " + each.config.machine);
    }

    const Instances& instances_;
    const MachineCatalogue& catalogue_;
    ComparedMachines& compared_;
    KeyboardFocus& focus_;
    ActionQueue& actions_;
    std::deque<Texture> textures_;
};

}  // namespace

std::unique_ptr<Panel> makeMachinesPanel(MachineInstance& instance, const Instances& instances,
                                         const MachineCatalogue& catalogue, ComparedMachines& compared,
                                         KeyboardFocus& focus, ActionQueue& actions) {
    return std::make_unique<MachinesPanel>(instance, instances, catalogue, compared, focus, actions);
}

}  // namespace polybasic::gui
