#include "frontends/gui/dialogs/dialogs.hpp"

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

class Question final : public Dialog {
public:
    Question(std::string heading, std::string text, std::vector<Answer> answers)
        : Dialog(std::move(heading)), text_(std::move(text)), answers_(std::move(answers)) {}

    Deed draw() override {
        ImGui::Dummy({ems(30), 0});
        ImGui::PushTextWrapPos(ems(31));
        label(text_);
        ImGui::PopTextWrapPos();
        ImGui::Spacing();
        Deed chosen;
        for (const Answer& answer : answers_) {
            const bool first = &answer == &answers_.front();
            if (!first) sameLineIfRoom(answer.label.c_str());
            if (choiceButton(answer.label.c_str(), first)) chosen = answer.deed;
        }
        if (ImGui::IsWindowAppearing()) return chosen;
        if (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false)) return answers_.front().deed;
        return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false) ? answers_.back().deed : chosen;
    }

private:
    std::string text_;
    std::vector<Answer> answers_;
};

}  // namespace

std::unique_ptr<Dialog> makeQuestion(std::string title, std::string text, std::vector<Answer> answers) {
    return std::make_unique<Question>(std::move(title), std::move(text), std::move(answers));
}

Deed Dialogs::draw() {
    if (queue_.empty()) return {};
    const char* title = queue_.front()->title.c_str();
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove)) return {};
    Deed deed = queue_.front()->draw();
    if (deed) {
        ImGui::CloseCurrentPopup();
        queue_.pop_front();
    }
    ImGui::EndPopup();
    return deed;
}

}  // namespace polybasic::gui
