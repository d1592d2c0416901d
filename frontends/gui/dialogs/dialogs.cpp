#include "frontends/gui/dialogs/dialogs.hpp"

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

class Question final : public Dialog {
public:
    Question(std::string heading, std::string text, std::vector<Answer> answers)
        : Dialog(std::move(heading)), text_(std::move(text)), answers_(std::move(answers)) {}

    Action draw() override {
        ImGui::Dummy({dialogWidth(30), 0});
        ImGui::PushTextWrapPos(dialogWidth(30) + ems(0.5F));
        label(text_);
        ImGui::PopTextWrapPos();
        ImGui::Spacing();
        Action chosen;
        for (const Answer& answer : answers_) {
            const bool first = &answer == &answers_.front();
            if (!first) sameLineIfRoom(answer.label.c_str());
            if (choiceButton(answer.label.c_str(), first)) chosen = answer.action;
        }
        if (ImGui::IsWindowAppearing()) return chosen;
        if (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false)) return answers_.front().action;
        return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false) ? answers_.back().action : chosen;
    }

private:
    std::string text_;
    std::vector<Answer> answers_;
};

}  // namespace

void Dialogs::ask(std::string title, std::string text, std::vector<Answer> answers) {
    queue_.push_back(std::make_unique<Question>(std::move(title), std::move(text), std::move(answers)));
}

void Dialogs::chooseFile(FileRequest request) {
    request.use = [this, use = std::move(request.use)](const std::string& path) {
        settings_.set("folder", path.substr(0, path.rfind('/') + 1));
        use(path);
    };
    queue_.push_back(makeFileChooser(std::move(request), settings_.text("folder")));
}

Action Dialogs::draw() {
    if (queue_.empty()) return {};
    const char* title = queue_.front()->title.c_str();
    if (!ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    if (!ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove)) return {};
    Action action = queue_.front()->draw();
    if (action) {
        ImGui::CloseCurrentPopup();
        queue_.pop_front();
    }
    ImGui::EndPopup();
    return action;
}

}  // namespace polybasic::gui
