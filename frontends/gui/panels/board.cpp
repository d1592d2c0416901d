#include <bit>

#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class BoardPanel final : public Panel {
public:
    using Panel::Panel;

    [[nodiscard]] bool applies() const override { return !machine.controls().empty(); }

    void draw() override {
        for (const Board::Part& part : machine.board().parts()) {
            const bool ofDrive = dynamic_cast<Drive*>(part.device.get()) != nullptr;
            for (const Control& control : part.device->controls()) {
                ImGui::PushID(control.name.c_str());
                drawControl(control, ofDrive);
                ImGui::PopID();
            }
        }
    }

private:
    void drawControl(const Control& control, bool ofDrive) {
        if (control.name == "rewind") {
            if (choiceButton("Rewind the tape", false)) set(control, 1);
            return;
        }
        ImGui::AlignTextToFramePadding();
        label(control.name, control.set ? colour::text : colour::dim);
        if (ImGui::GetContentRegionAvail().x > ems(19) || control.maximum == 1) ImGui::SameLine(ems(7.5F));
        const bool isLines = !ofDrive && (control.maximum == 1 || control.maximum == 0xFF || control.maximum == 0xFFFF);
        isLines ? drawLines(control) : drawLevel(control);
    }

    void set(const Control& control, u32 value) {
        control.set(value);
        debugger.timeline().touch();
    }

    /// Inputs are square switches, and outputs round lamps; the highest line is on the left.
    void drawLines(const Control& control) {
        const u32 value = control.get();
        const float size = ImGui::GetFrameHeight();
        const float left = ImGui::GetCursorPosX();
        const auto count = static_cast<unsigned>(std::popcount(control.maximum));
        for (unsigned line = count; line-- > 0;) {
            ImGui::PushID(static_cast<int>(line));
            if (ImGui::InvisibleButton("line", {size * 0.85F, size}) && control.set) set(control, value ^ 1U << line);
            ImGui::PopID();
            tip(fmt::format("Line {}: {}", line, bit(value, line) ? 1 : 0));
            landmark(fmt::format("{} {}", control.name, line));
            const ImVec2 centre = ImGui::GetItemRectMin() + ImVec2{size * 0.42F, size / 2}, half{size / 3, size / 3};
            const ImU32 ink = !bit(value, line) ? colour::hovered : control.set ? colour::blue : colour::red;
            ImGui::GetWindowDrawList()->AddRectFilled(centre - half, centre + half, ink, control.set ? 2 : half.x);
            if (line % 8 != 0) ImGui::SameLine(0, 0);
            if (line % 8 == 0 && line != 0) ImGui::SetCursorPosX(left);
        }
    }

    void drawLevel(const Control& control) {
        u32 value = control.get();
        const u32 lowest = 0;
        ImGui::SetNextItemWidth(-1);
        ImGui::BeginDisabled(!control.set);
        if (ImGui::SliderScalar("##level", ImGuiDataType_U32, &value, &lowest, &control.maximum, nullptr,
                                ImGuiSliderFlags_AlwaysClamp))
            set(control, value);
        ImGui::EndDisabled();
        landmark(control.name);
    }
};

}  // namespace

std::unique_ptr<Panel> makeBoardPanel(MachineInstance& instance) { return std::make_unique<BoardPanel>(instance); }

}  // namespace polybasic::gui
