#include <cmath>

#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "frontends/gui/panels/shape_board.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic::gui {
namespace {

class SpritesPanel final : public Panel {
public:
    SpritesPanel(MachineInstance& owner, Navigator& navigator)
        : Panel(owner), navigator_(navigator), hasSprites_(!spritesOf(machine).empty()) {}

    [[nodiscard]] bool applies() const override { return hasSprites_; }

    void draw() override {
        if (!beginList("sprites",
                       {{"No", 1.4F}, {"", 1.2F}, {"X", 1.9F}, {"Y", 1.9F}, {"Pattern", 3.4F}, {"Colour", 3}, {""}}))
            return;
        for (const SpriteEntry& sprite : spritesOf(machine)) drawRow(sprite);
        ImGui::EndTable();
    }

private:
    void drawRow(const SpriteEntry& sprite) {
        ImGui::TableNextColumn();
        if (ImGui::Selectable(std::to_string(sprite.number).c_str(), false, ImGuiSelectableFlags_SpanAllColumns))
            navigator_.showShape(sprite.shape);
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) navigator_.showMemory({"vram", sprite.address});
        landmark(fmt::format("sprite {}", sprite.number));
        tip(fmt::format("{}{}Click to draw in it; a right click shows {:04X} in Memory", sprite.remark,
                        sprite.remark.empty() ? "" : "\n", sprite.address));
        const bool visible = ImGui::IsItemVisible();
        ImGui::TableNextColumn();
        if (visible) {
            const float pixel = std::max(std::floor(ems(1.1F) / static_cast<float>(sprite.shape.height)), 1.0F);
            drawShape(sprite.shape, bytesOf(machine, sprite.shape), ImGui::GetCursorScreenPos(), pixel);
        }
        for (const int value :
             {sprite.x, sprite.y, static_cast<int>(sprite.pattern), static_cast<int>(sprite.colour)}) {
            ImGui::TableNextColumn();
            label(std::to_string(value), sprite.remark.empty() ? colour::text : colour::dim);
        }
        ImGui::TableNextColumn();
        label(sprite.remark, colour::dim);
    }

    Navigator& navigator_;
    bool hasSprites_;
};

}  // namespace

std::unique_ptr<Panel> makeSpritesPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<SpritesPanel>(instance, navigator);
}

}  // namespace polybasic::gui
