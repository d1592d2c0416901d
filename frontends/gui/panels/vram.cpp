#include <algorithm>
#include <cmath>

#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/host/texture.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "frontends/gui/panels/shape_board.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic::gui {
namespace {

class VramPanel final : public Panel {
public:
    VramPanel(MachineInstance& owner, Navigator& navigator, ChangeFinder& finder, Notices& notices,
              ActionQueue& actions)
        : Panel(owner),
          navigator_(navigator),
          finder_(finder),
          notices_(notices),
          actions_(actions),
          views_(videoViewsOf(machine)) {}

    [[nodiscard]] bool applies() const override { return !views_.empty(); }

    void draw() override {
        if (std::optional<Shape> shape = navigator_.takeShape())
            board_.emplace(instance, std::move(*shape), notices_, actions_);
        if (board_) {
            if (!board_->draw()) board_.reset();
            return;
        }
        drawControls();
        const float height = std::max(ImGui::GetContentRegionAvail().y - ImGui::GetTextLineHeightWithSpacing(), ems(3));
        ImGui::BeginChild("picture", {0, height}, false, ImGuiWindowFlags_HorizontalScrollbar);
        const std::string pointed = drawPicture();
        drawMenu();
        ImGui::EndChild();
        if (!pointed.empty()) return label(pointed, colour::cyan);
        const std::optional<Beam> beam = debugger.paused() ? beamOf(machine) : std::nullopt;
        label(beam ? "Beam: " + beam->description : "Point for an address; a right click offers more.",
              beam ? colour::red : colour::dim);
        if (beam) landmark("beam");
    }

private:
    /// Where the picture's pixels lie in the window.
    struct Placement {
        [[nodiscard]] ImVec2 pointOf(int x, int y) const {
            return corner + ImVec2{times(x, pixel.x), times(y, pixel.y)};
        }

        ImVec2 corner;
        ImVec2 pixel;
    };

    void drawControls() {
        ImGui::SetNextItemWidth(ems(6.5F));
        if (ImGui::BeginCombo("##view", views_[shown_].name.c_str(), ImGuiComboFlags_HeightLarge)) {
            for (std::size_t index = 0; index < views_.size(); ++index) {
                if (menuItem(views_[index].name.c_str())) shown_ = index;
            }
            ImGui::EndCombo();
        } else {
            landmark("vram view");
        }
        sameLineIfRoom("Grid");
        if (choiceButton("Grid", showsGrid_)) showsGrid_ = !showsGrid_;
        for (const int zoom : {0, 2, 4, 8}) {
            const std::string name = zoom == 0 ? "Fit" : fmt::format("{}×", zoom);
            sameLineIfRoom(name.c_str());
            if (choiceButton(name.c_str(), zoom == zoom_)) zoom_ = zoom;
        }
    }

    /// Gives the description of what is under the mouse.
    std::string drawPicture() {
        const VideoView& view = views_[shown_];
        const Picture picture = view.draw();
        const ImVec2 room = ImGui::GetContentRegionAvail();
        const ImVec2 size = zoom_ == 0 ? fittedSize(picture, room, false)
                                       : ImVec2{times(zoom_ * picture.width, static_cast<float>(picture.pixelAspect)),
                                                times(zoom_ * picture.height, 1)};
        ImGui::SetCursorPosX(std::max(std::floor((room.x - size.x) / 2), 0.0F));
        texture_.show(picture, size);
        landmark("vram picture");
        const Placement place{
            ImGui::GetItemRectMin(),
            {size.x / static_cast<float>(picture.width), size.y / static_cast<float>(picture.height)}};
        if (showsGrid_ && view.grid) drawGrid(picture, place, view.grid());
        if (view.labels) drawLabels(picture, place, view.labels());
        if (!ImGui::IsItemHovered()) return {};

        const ImVec2 mouse = ImGui::GetMousePos() - place.corner;
        const int x = std::clamp(static_cast<int>(mouse.x / place.pixel.x), 0, picture.width - 1);
        const int y = std::clamp(static_cast<int>(mouse.y / place.pixel.y), 0, picture.height - 1);
        spot_ = view.spotAt(x, y);
        shape_ = view.shapeAt ? view.shapeAt(x, y) : std::nullopt;
        ImGui::GetWindowDrawList()->AddRect(place.pointOf(spot_.x, spot_.y) - ImVec2{1, 1},
                                            place.pointOf(spot_.x + spot_.width, spot_.y + spot_.height) + ImVec2{1, 1},
                                            colour::red, 0, 0, 2);
        if (spot_.address && ImGui::IsItemClicked()) navigator_.showMemory({spot_.space, *spot_.address});
        if (shape_ && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) navigator_.showShape(*shape_);
        if (spot_.address && ImGui::IsItemClicked(ImGuiMouseButton_Right)) ImGui::OpenPopup("spot");
        std::string text = (spot_.address ? fmt::format("{:04X}  ", *spot_.address) : "") + spot_.description;
        if (ImGui::CalcTextSize(text.c_str()).x > room.x) tip(text);
        return text;
    }

    static void drawGrid(const Picture& picture, const Placement& place, std::pair<int, int> cell) {
        constexpr ImU32 ink = colour::rgb(0x909090, 130);
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        for (int x = 0; x <= picture.width; x += cell.first)
            canvas.AddLine(place.pointOf(x, 0), place.pointOf(x, picture.height), ink);
        for (int y = 0; y <= picture.height; y += cell.second)
            canvas.AddLine(place.pointOf(0, y), place.pointOf(picture.width, y), ink);
    }

    static void drawLabels(const Picture& picture, const Placement& place, const std::vector<VideoLabel>& labels) {
        for (const VideoLabel& each : labels) {
            const u32 ground = picture.pixels[each.y * picture.width + each.x];
            const bool isLight = 3 * (ground >> 16 & 0xFF) + 6 * (ground >> 8 & 0xFF) + (ground & 0xFF) > 1280;
            // A small swatch has room for the first line only.
            const bool whole =
                place.pixel.x * 32 > ImGui::CalcTextSize(each.text.c_str()).x && place.pixel.y * 19 > ems(2);
            const std::string text = whole ? each.text : each.text.substr(0, each.text.find('\n'));
            const ImVec2 size = ImGui::CalcTextSize(text.c_str());
            drawText(place.pointOf(each.x, each.y) - ImVec2{size.x / 2, size.y / 2},
                     colour::rgb(isLight ? 0 : 0xFFFFFF), text);
        }
    }

    void drawMenu() {
        if (!ImGui::BeginPopup("spot")) return;
        const u32 address = spot_.address.value_or(0);
        label(spot_.description, colour::dim);
        if (menuItem("Draw in it", "Double click", shape_.has_value()) && shape_) navigator_.showShape(*shape_);
        if (menuItem("Show in memory", "Click")) navigator_.showMemory({spot_.space, address});
        if (menuItem(ChangeFinder::menuItem)) {
            for (const MemorySpace& space : machine.memorySpaces()) {
                if (space.name == spot_.space)
                    actions_.post([this, probe = probeOfByte(space, address)] { finder_.find(probe); });
            }
        }
        ImGui::EndPopup();
    }

    Navigator& navigator_;
    ChangeFinder& finder_;
    Notices& notices_;
    ActionQueue& actions_;
    std::vector<VideoView> views_;
    std::size_t shown_ = 0;
    /// 0 fits the picture in.
    int zoom_ = 0;
    bool showsGrid_ = false;
    Texture texture_;
    /// What was last under the mouse.
    VideoSpot spot_;
    std::optional<Shape> shape_;
    std::optional<ShapeBoard> board_;
};

}  // namespace

std::unique_ptr<Panel> makeVramPanel(MachineInstance& instance, Navigator& navigator, ChangeFinder& finder,
                                     Notices& notices, ActionQueue& actions) {
    return std::make_unique<VramPanel>(instance, navigator, finder, notices, actions);
}

}  // namespace polybasic::gui
