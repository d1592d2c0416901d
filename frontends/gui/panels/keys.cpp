#include "core/base/text.hpp"
#include "frontends/gui/app/commands.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {
namespace {

class KeysPanel final : public Panel {
public:
    using Panel::Panel;

    void draw() override {
        const MenuCommand& mode = commandNamed("Keys by position");
        if (bool byPosition = mode.isOn(desk); ImGui::Checkbox(mode.name, &byPosition)) mode.run(desk);
        paragraph(mode.isOn(desk) ? "For games: each key is the machine's key in the same place."
                                  : "Characters come out as on your own keyboard. Click a row to press its keys.");
        if (!beginList("keys", {{"Your key"}, {"The machine's"}})) return;
        const KeyLayout& layout = machine.profile().keys;
        for (const KeyLayout::HostKey& key : layout.hostKeys()) {
            std::vector<std::string> names;
            for (const unsigned number : key.chord) names.push_back(layout.keyNames()[number]);
            ImGui::TableNextColumn();
            if (ImGui::Selectable(key.name.c_str(), false, ImGuiSelectableFlags_SpanAllColumns)) {
                constexpr Typist::Finger mouse = -2;
                station.live.typist().hold(mouse, key.chord);
                station.live.typist().lift(mouse);
            }
            ImGui::TableNextColumn();
            label(joined(names, " + "), colour::blue);
        }
        ImGui::EndTable();
    }
};

}  // namespace

std::unique_ptr<Panel> makeKeysPanel(Desk& desk) { return std::make_unique<KeysPanel>(desk); }

}  // namespace polybasic::gui
