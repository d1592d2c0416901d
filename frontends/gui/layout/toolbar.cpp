#include <algorithm>

#include "frontends/gui/app/commands.hpp"
#include "frontends/gui/app/run_actions.hpp"
#include "frontends/gui/layout/workbench.hpp"

namespace polybasic::gui {
namespace {

constexpr float slowestPercent = 10;
constexpr float fastestPercent = 1000;

void commandButton(Desk& desk, const char* text, std::string_view commandName, bool lit = false,
                   ImU32 light = colour::accent) {
    const MenuCommand& command = commandNamed(commandName);
    sameLineIfRoom(text);
    if (choiceButton(text, lit, light)) desk.later([&desk, &command] { command.run(desk); });
    tip(*command.shortcut != 0 ? fmt::format("{} ({})", command.name, command.shortcut) : command.name);
}

void groupGap() {
    ImGui::SameLine();
    ImGui::Dummy({ems(0.3F), 0});
}

void drawMachinePicker(Desk& desk) {
    ImGui::SetNextItemWidth(ems(12.5F));
    if (!ImGui::BeginCombo("##machine", desk.station().machine().profile().name.c_str(), ImGuiComboFlags_HeightLarge))
        return landmark("machine picker");
    if (ImGui::IsWindowAppearing()) desk.lookForFirmware();
    for (const Desk::Choice& choice : desk.choices()) {
        ImGui::PushID(&choice);
        if (ImGui::Selectable(choice.profile.name.c_str(), choice.machine == desk.station().model.machine))
            desk.later([&desk, model = desk.modelFor(choice)] { desk.switchTo(model); });
        landmark("machine " + choice.machine);
        ImGui::SameLine(ems(15));
        label(choice.profile.language != nullptr ? choice.profile.language->title() : "", colour::dim);
        ImGui::PopID();
    }
    ImGui::Separator();
    const MenuCommand& carry = commandNamed("Carry the program over");
    if (bool carries = carry.isOn(desk); ImGui::Checkbox(carry.name, &carries)) carry.run(desk);
    landmark(carry.name);
    ImGui::EndCombo();
}

void drawEnginePicker(Desk& desk) {
    const Model& model = desk.station().model;
    ImGui::SameLine();
    if (choiceButton("Native", model.engine == EngineKind::Native) && model.engine != EngineKind::Native)
        desk.later([&desk, name = model.machine] { desk.switchTo({name, EngineKind::Native}); });
    tip("Our own interpreter, which needs no ROM");
    ImGui::SameLine(0, 1);
    if (choiceButton("ROM", model.engine == EngineKind::Rom))
        desk.later([&desk, name = model.machine] { desk.switchTo({name, EngineKind::Rom}); });
    tip("The original firmware, from your own files");
}

void drawSpeed(Desk& desk) {
    sameLineIfRoom("Speed 1000%  Flat out");
    auto percent = static_cast<float>(100 * desk.speed);
    ImGui::SetNextItemWidth(ems(8));
    if (ImGui::SliderFloat("##speed", &percent, slowestPercent, fastestPercent, "Speed %.0f%%",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
        constexpr float snap = 10;
        desk.speed = std::abs(percent - 100) < snap ? 1 : percent / 100;
        desk.flatOut = false;
    }
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) desk.speed = 1;
    tip("A right click gives the machine's own pace");
    commandButton(desk, "Flat out", "Flat out", desk.flatOut);
}

}  // namespace

void drawToolbar(Desk& desk) {
    drawMachinePicker(desk);
    drawEnginePicker(desk);
    if (desk.station().model.engine == EngineKind::Native)
        commandButton(desk, "Fix bugs", "Fix the firmware's bugs", desk.station().model.fixBugs);
    groupGap();
    const bool paused = anyPaused(desk);
    commandButton(desk, "    Run    ", "Run or continue", true, colour::go);
    commandButton(desk, "Pause", "Pause", paused);
    commandButton(desk, "Break", "Break");
    commandButton(desk, "Reset", "Reset");
    if (desk.arrangement() != Arrangement::Play) {
        groupGap();
        commandButton(desk, "← Back", "Step back");
        commandButton(desk, "→ Over", "Step over");
        commandButton(desk, "↓ Into", "Step into");
        commandButton(desk, "↑ Out", "Step out");
    }
    groupGap();
    drawSpeed(desk);
}

}  // namespace polybasic::gui
