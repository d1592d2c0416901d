#include "frontends/gui/layout/toolbar.hpp"

#include <cmath>

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

constexpr float slowestPercent = 10;
constexpr float fastestPercent = 1000;

void groupGap() {
    ImGui::SameLine();
    ImGui::Dummy({ems(0.3F), 0});
}

}  // namespace

void Toolbar::commandButton(const char* text, std::string_view commandName, bool lit, ImU32 light) {
    const MenuCommand& command = commands_.named(commandName);
    sameLineIfRoom(text);
    if (choiceButton(text, lit, light)) commands_.post(command);
    tip(*command.shortcut != 0 ? fmt::format("{} ({})", command.name, command.shortcut) : command.name);
}

void Toolbar::drawMachinePicker() {
    ImGui::SetNextItemWidth(ems(12.5F));
    if (!ImGui::BeginCombo("##machine", instances_.current().machine().profile().name.c_str(),
                           ImGuiComboFlags_HeightLarge))
        return landmark("machine picker");
    if (ImGui::IsWindowAppearing()) catalogue_.lookForFirmware();
    for (const CatalogueEntry& entry : catalogue_.entries()) {
        ImGui::PushID(&entry);
        if (ImGui::Selectable(entry.profile.name.c_str(), entry.machine == instances_.current().config.machine))
            actions_.post([this, config = switcher_.configFor(entry)] { switcher_.switchTo(config); });
        landmark("machine " + entry.machine);
        ImGui::SameLine(ems(15));
        label(entry.profile.language != nullptr ? entry.profile.language->title() : "", colour::dim);
        ImGui::PopID();
    }
    ImGui::Separator();
    const MenuCommand& carry = commands_.named("Carry the program over");
    if (bool carries = carry.isOn(); ImGui::Checkbox(carry.name, &carries)) carry.run();
    landmark(carry.name);
    ImGui::EndCombo();
}

void Toolbar::drawEnginePicker() {
    const MachineConfig& config = instances_.current().config;
    ImGui::SameLine();
    if (choiceButton("Native", config.engine == EngineKind::Native) && config.engine != EngineKind::Native)
        actions_.post([this, name = config.machine] { switcher_.switchTo({name, EngineKind::Native}); });
    tip("Our own interpreter, which needs no ROM");
    ImGui::SameLine(0, 1);
    if (choiceButton("ROM", config.engine == EngineKind::Rom))
        actions_.post([this, name = config.machine] { switcher_.choose({name, EngineKind::Rom}); });
    tip("The original firmware, from your own files");
}

void Toolbar::drawSpeed() {
    sameLineIfRoom("Speed 1000%  Flat out");
    auto percent = static_cast<float>(100 * speed_.factor);
    ImGui::SetNextItemWidth(ems(8));
    if (ImGui::SliderFloat("##speed", &percent, slowestPercent, fastestPercent, "Speed %.0f%%",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
        constexpr float snap = 10;
        speed_.factor = std::abs(percent - 100) < snap ? 1 : percent / 100;
        speed_.flatOut = false;
    }
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) speed_.factor = 1;
    tip("A right click gives the machine's own pace");
    commandButton("Flat out", "Flat out", speed_.flatOut);
}

void Toolbar::draw() {
    drawMachinePicker();
    drawEnginePicker();
    if (instances_.current().config.engine == EngineKind::Native)
        commandButton("Fix bugs", "Fix the firmware's bugs", instances_.current().config.fixBugs);
    groupGap();
    const bool paused = instances_.anyPaused();
    commandButton("    Run    ", "Run or continue", true, colour::go);
    commandButton("Pause", "Pause", paused);
    commandButton("Break", "Break");
    commandButton("Reset", "Reset");
    if (layouts_.current() != Layout::Play) {
        groupGap();
        commandButton("← Back", "Step back");
        commandButton("→ Over", "Step over");
        commandButton("↓ Into", "Step into");
        commandButton("↑ Out", "Step out");
    }
    groupGap();
    drawSpeed();
}

}  // namespace polybasic::gui
