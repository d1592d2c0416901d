#include "core/base/text.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class KeysPanel final : public Panel {
public:
    KeysPanel(MachineInstance& owner, Settings& settings) : Panel(owner), settings_(settings) {}

    void draw() override {
        bool byPosition = settings_.flag(preference::keysByPosition);
        if (ImGui::Checkbox("Keys by position", &byPosition)) settings_.setFlag(preference::keysByPosition, byPosition);
        paragraph(byPosition ? "For games: each key is the machine's key in the same place."
                             : "Characters come out as on your own keyboard. Click a row to press its keys.");
        bool joystick = settings_.flag(preference::joystickOnKeys);
        if (ImGui::Checkbox("Joystick on the keys", &joystick)) settings_.setFlag(preference::joystickOnKeys, joystick);
        if (joystick) paragraph("The arrows steer, and Z and X are the buttons Pad A and Pad B.");
        if (!beginList("keys", {{"Your key"}, {"The machine's"}})) return;
        const KeyLayout& layout = machine.profile().keys;
        for (const KeyLayout::HostKey& key : layout.hostKeys()) {
            std::vector<std::string> names;
            for (const unsigned number : key.chord) names.push_back(layout.keyNames()[number]);
            ImGui::TableNextColumn();
            if (ImGui::Selectable(key.name.c_str(), false, ImGuiSelectableFlags_SpanAllColumns)) {
                constexpr Typist::Finger mouse = -2;
                instance.live.typist().hold(mouse, key.chord);
                instance.live.typist().lift(mouse);
            }
            ImGui::TableNextColumn();
            label(joined(names, " + "), colour::blue);
        }
        ImGui::EndTable();
    }

private:
    Settings& settings_;
};

}  // namespace

std::unique_ptr<Panel> makeKeysPanel(MachineInstance& instance, Settings& settings) {
    return std::make_unique<KeysPanel>(instance, settings);
}

}  // namespace polybasic::gui
