#include "frontends/gui/panels/panels.hpp"
#include "frontends/gui/panels/register_list.hpp"

namespace polybasic::gui {
namespace {

class ChipsPanel final : public Panel {
public:
    explicit ChipsPanel(MachineInstance& owner) : Panel(owner) {
        for (const Board::Part& part : machine.board().parts()) {
            if (part.name == "cpu" || part.device->registers().empty()) continue;
            parts_.push_back(&part);
            if (shown_ == nullptr || dynamic_cast<VideoSource*>(part.device.get()) != nullptr) shown_ = &part;
        }
    }

    [[nodiscard]] bool applies() const override { return shown_ != nullptr; }

    void draw() override {
        ImGui::SetNextItemWidth(-1);
        if (ImGui::BeginCombo("##chip", titleOf(*shown_).c_str(), ImGuiComboFlags_HeightLarge)) {
            for (const Board::Part* part : parts_) {
                if (ImGui::Selectable(titleOf(*part).c_str(), part == shown_)) shown_ = part;
            }
            ImGui::EndCombo();
        }
        drawRegisters({shown_->device.get()});
    }

private:
    [[nodiscard]] std::string titleOf(const Board::Part& part) const {
        const Setting device = machine.profile().settings["devices"][part.name];
        return device.present() ? fmt::format("{} ({})", part.name, device["variant"].textOr(device["type"].text()))
                                : part.name;
    }

    std::vector<const Board::Part*> parts_;
    const Board::Part* shown_ = nullptr;
};

}  // namespace

std::unique_ptr<Panel> makeChipsPanel(MachineInstance& instance) { return std::make_unique<ChipsPanel>(instance); }

}  // namespace polybasic::gui
