#include <algorithm>
#include <cmath>

#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic::gui {
namespace {

class VramPanel final : public Panel {
public:
    VramPanel(MachineInstance& owner, Navigator& navigator)
        : Panel(owner), navigator_(navigator), views_(videoViewsOf(machine)) {}

    [[nodiscard]] bool applies() const override { return !views_.empty(); }

    void draw() override {
        for (std::size_t index = 0; index < views_.size(); ++index) {
            if (index != 0) sameLineIfRoom(views_[index].name.c_str());
            if (choiceButton(views_[index].name.c_str(), index == shown_)) shown_ = index;
        }
        const Picture picture = views_[shown_].draw();
        const ImVec2 room = ImGui::GetContentRegionAvail() - ImVec2{0, ImGui::GetTextLineHeightWithSpacing()};
        const ImVec2 size = fittedSize(picture, room, false);
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::floor((room.x - size.x) / 2));
        texture_.show(picture, size);
        landmark("vram picture");
        if (!ImGui::IsItemHovered()) return label("Point to see an address; click to go there.", colour::dim);

        const ImVec2 corner = ImGui::GetItemRectMin(), mouse = ImGui::GetMousePos() - corner;
        const ImVec2 pixel{size.x / static_cast<float>(picture.width), size.y / static_cast<float>(picture.height)};
        const VideoSpot spot =
            views_[shown_].spotAt(std::clamp(static_cast<int>(mouse.x / pixel.x), 0, picture.width - 1),
                                  std::clamp(static_cast<int>(mouse.y / pixel.y), 0, picture.height - 1));
        const auto pointOf = [&](int x, int y) { return corner + ImVec2{times(x, pixel.x), times(y, pixel.y)}; };
        ImGui::GetWindowDrawList()->AddRect(pointOf(spot.x, spot.y) - ImVec2{1, 1},
                                            pointOf(spot.x + spot.width, spot.y + spot.height) + ImVec2{1, 1},
                                            colour::red, 0, 0, 2);
        if (spot.address && ImGui::IsItemClicked()) navigator_.showMemory({"vram", *spot.address});
        const std::string text = (spot.address ? fmt::format("{:04X}  ", *spot.address) : "") + spot.description;
        if (ImGui::CalcTextSize(text.c_str()).x > room.x) tip(text);
        label(text, colour::cyan);
    }

private:
    Navigator& navigator_;
    std::vector<VideoView> views_;
    std::size_t shown_ = 0;
    Texture texture_;
};

}  // namespace

std::unique_ptr<Panel> makeVramPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<VramPanel>(instance, navigator);
}

}  // namespace polybasic::gui
