#include "frontends/gui/app/commands.hpp"
#include "frontends/gui/app/file_actions.hpp"
#include "frontends/gui/layout/workbench.hpp"

namespace polybasic::gui {
namespace {

bool beginMenu(const char* name) {
    const bool open = ImGui::BeginMenu(name);
    if (!open) landmark(fmt::format("{} menu", name));
    return open;
}

void drawCommands(Desk& desk, std::string_view menu) {
    for (const MenuCommand& command : menuCommands()) {
        if (command.menu != menu) continue;
        if (command.beginsGroup) ImGui::Separator();
        if (ImGui::MenuItem(command.name, command.shortcut, command.isOn != nullptr && command.isOn(desk)))
            desk.later([&desk, &command] { command.run(desk); });
        landmark(command.name);
    }
}

void drawScales(Desk& desk) {
    if (!beginMenu("Size of the text")) return;
    for (const double scale : {0.0, 1.0, 1.25, 1.5, 1.75, 2.0}) {
        const std::string name = scale == 0 ? "To suit the display" : fmt::format("{:.0f}%", 100 * scale);
        if (ImGui::MenuItem(name.c_str(), nullptr, desk.settings.number("scale", 0, 1, 3) == scale))
            desk.later([&desk, scale] { desk.settings.setNumber("scale", scale); });
    }
    ImGui::EndMenu();
}

void drawExampleItems(Desk& desk, const std::vector<Example>& examples, const Desk::Choice* choice) {
    for (const Example& example : examples) {
        if (ImGui::MenuItem(example.name.c_str(), example.description.c_str())) {
            desk.later([&desk, choice, example] {
                if (choice == nullptr) {
                    desk.arrange(Arrangement::Compare);
                } else if (desk.station().language() == nullptr ||
                           desk.station().language()->family() != choice->profile.language->family()) {
                    desk.switchTo(desk.modelFor(*choice));
                }
                openExample(desk, example);
            });
        }
        landmark(example.name);
    }
}

void drawExamples(Desk& desk) {
    for (const Desk::Choice& choice : desk.choices()) {
        const Language* language = choice.profile.language;
        if (language == nullptr || !choice.profile.leadsFamily || !beginMenu(choice.profile.name.c_str())) continue;
        drawExampleItems(desk, examplesFor(*language), &choice);
        ImGui::EndMenu();
    }
    const std::vector<Example> comparisons = comparisonExamples();
    if (comparisons.empty() || !beginMenu("To compare")) return;
    drawExampleItems(desk, comparisons, nullptr);
    ImGui::EndMenu();
}

void drawArrangements(Desk& desk) {
    float width = 0;
    for (const char* name : arrangementNames)
        width += ImGui::CalcTextSize(name).x + 2 * ImGui::GetStyle().FramePadding.x + 1;
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), ImGui::GetWindowContentRegionMax().x - width));
    for (const char* name : arrangementNames) {
        const MenuCommand& command = commandNamed(name);
        if (choiceButton(name, command.isOn(desk))) desk.later([&desk, &command] { command.run(desk); });
        tip(command.shortcut);
        ImGui::SameLine(0, 1);
    }
}

}  // namespace

void drawMenuBar(Desk& desk) {
    if (!ImGui::BeginMenuBar()) return;
    for (const std::string_view menu : {"File", "Machine", "Run", "View", "Examples", "Help"}) {
        if (!beginMenu(menu.data())) continue;
        drawCommands(desk, menu);
        if (menu == "View") drawScales(desk);
        if (menu == "Examples") drawExamples(desk);
        ImGui::EndMenu();
    }
    drawArrangements(desk);
    ImGui::EndMenuBar();
}

}  // namespace polybasic::gui
