#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class ExamplesPanel final : public BasicPanel {
public:
    ExamplesPanel(MachineInstance& owner, FileOpener& files, ActionQueue& actions)
        : BasicPanel(owner), files_(files), actions_(actions) {
        if (instance.language() != nullptr) examples_ = examplesFor(*instance.language());
    }

    void draw() override {
        label(instance.language()->title());
        paragraph("Type at the prompt, drop a file on the window, or run one of these:");
        ImGui::Spacing();
        for (const Example& example : examples_) {
            const float wrap = ImGui::GetContentRegionAvail().x - ems(1);
            const ImVec2 place = ImGui::GetCursorScreenPos() + ImVec2{ems(0.5F), ems(0.3F)};
            const char* words = example.description.c_str();
            ImGui::PushID(&example);
            if (ImGui::Button("", {-1, ems(1.7F) + ImGui::CalcTextSize(words, nullptr, false, wrap).y}))
                actions_.post([this, &example] { files_.openExample(example); });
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
    FileOpener& files_;
    ActionQueue& actions_;
    std::vector<Example> examples_;
};

}  // namespace

std::unique_ptr<Panel> makeExamplesPanel(MachineInstance& instance, FileOpener& files, ActionQueue& actions) {
    return std::make_unique<ExamplesPanel>(instance, files, actions);
}

}  // namespace polybasic::gui
