#include "frontends/gui/app/file_actions.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {
namespace {

class ExamplesPanel final : public BasicPanel {
public:
    explicit ExamplesPanel(Desk& owner) : BasicPanel(owner) {
        if (station.language() != nullptr) examples_ = examplesFor(*station.language());
    }

    void draw() override {
        label(station.language()->title());
        paragraph("Type at the prompt, drop a file on the window, or run one of these:");
        ImGui::Spacing();
        for (const Example& example : examples_) {
            const float wrap = ImGui::GetContentRegionAvail().x - ems(1);
            const ImVec2 place = ImGui::GetCursorScreenPos() + ImVec2{ems(0.5F), ems(0.3F)};
            const char* words = example.description.c_str();
            ImGui::PushID(&example);
            if (ImGui::Button("", {-1, ems(1.7F) + ImGui::CalcTextSize(words, nullptr, false, wrap).y}))
                desk.later([this, &example] { openExample(desk, example); });
            ImGui::PopID();
            landmark("example " + example.name);
            drawText(place, colour::blue, example.name);
            ImGui::GetWindowDrawList()->AddText(nullptr, 0, place + ImVec2{0, ems(1.1F)}, colour::text, words, nullptr,
                                                wrap);
        }
        ImGui::Spacing();
        paragraph(
            "BASIC, at the top right, shows the program in an editor and debugs it. Hardware shows the chips, and "
            "Compare runs one program on several machines.");
    }

private:
    std::vector<Example> examples_;
};

}  // namespace

std::unique_ptr<Panel> makeExamplesPanel(Desk& desk) { return std::make_unique<ExamplesPanel>(desk); }

}  // namespace polybasic::gui
