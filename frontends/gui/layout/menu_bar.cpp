#include "frontends/gui/layout/menu_bar.hpp"

#include "frontends/gui/app/file_names.hpp"
#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

bool beginMenu(const char* name) {
    const bool open = ImGui::BeginMenu(name);
    if (!open) landmark(fmt::format("{} menu", name));
    return open;
}

}  // namespace

void MenuBar::drawCommands(std::string_view menu) {
    for (const MenuCommand& command : commands_.all()) {
        if (command.menu != menu || (command.applies && !command.applies())) continue;
        if (command.beginsGroup) ImGui::Separator();
        if (ImGui::MenuItem(command.name, command.shortcut, command.isOn != nullptr && command.isOn()))
            commands_.post(command);
        landmark(command.name);
        if (std::string_view(command.name) == "Open...") drawRecentFiles();
    }
}

void MenuBar::drawRecentFiles() {
    const std::vector<std::string> paths = files_.recentFiles();
    if (paths.empty() || !beginMenu("Open recent")) return;
    for (const std::string& path : paths) {
        ImGui::PushID(path.c_str());
        if (menuItem(shownFileName(path).c_str())) actions_.post([this, path] { files_.open(path); });
        tip(withoutControls(path));
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

void MenuBar::drawScales() {
    if (!beginMenu("Size of the text")) return;
    for (const double scale : {0.0, 1.0, 1.25, 1.5, 1.75, 2.0}) {
        const std::string name = scale == 0 ? "To suit the display" : fmt::format("{:.0f}%", 100 * scale);
        if (ImGui::MenuItem(name.c_str(), nullptr, settings_.number("scale", 0, 1, 3) == scale))
            actions_.post([this, scale] { settings_.setNumber("scale", scale); });
        landmark(name);
    }
    ImGui::EndMenu();
}

void MenuBar::drawExampleItems(const std::vector<Example>& examples, const CatalogueEntry* entry) {
    for (const Example& example : examples) {
        if (ImGui::MenuItem(example.name.c_str(), example.description.c_str())) {
            actions_.post([this, entry, example] {
                entry != nullptr ? files_.openExampleOn(*entry, example) : files_.compareExample(example);
            });
        }
        landmark(example.name);
    }
}

void MenuBar::drawExamples() {
    for (const CatalogueEntry& entry : catalogue_.entries()) {
        const Language* language = entry.profile.language;
        if (language == nullptr || !entry.profile.leadsFamily || !beginMenu(entry.profile.name.c_str())) continue;
        drawExampleItems(examplesFor(*language), &entry);
        ImGui::EndMenu();
    }
    const std::vector<Example> comparisons = comparisonExamples();
    if (comparisons.empty() || !beginMenu("To compare")) return;
    drawExampleItems(comparisons, nullptr);
    ImGui::EndMenu();
}

void MenuBar::drawLayoutButtons() {
    float width = 0;
    for (const char* name : layoutNames)
        width += ImGui::CalcTextSize(name).x + 2 * ImGui::GetStyle().FramePadding.x + 1;
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), ImGui::GetWindowContentRegionMax().x - width));
    for (const char* name : layoutNames) {
        const MenuCommand& command = commands_.named(name);
        if (choiceButton(name, command.isOn())) commands_.post(command);
        tip(command.shortcut);
        ImGui::SameLine(0, 1);
    }
}

void MenuBar::draw() {
    if (!ImGui::BeginMenuBar()) return;
    for (const std::string_view menu : {"File", "Edit", "Machine", "Run", "View", "Examples", "Help"}) {
        if (!beginMenu(menu.data())) continue;
        drawCommands(menu);
        if (menu == "View") drawScales();
        if (menu == "Examples") drawExamples();
        ImGui::EndMenu();
    }
    drawLayoutButtons();
    ImGui::EndMenuBar();
}

}  // namespace polybasic::gui
