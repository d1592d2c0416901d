#include "frontends/gui/layout/status_bar.hpp"

#include <cmath>
#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {

void StatusBar::drawPause(MachineInstance& instance) {
    label(instance.document.inOwnTerms(instance.debugger().reason()), colour::amber);
    const std::optional<Cycles> cycles = instance.debugger().cyclesSinceLastStop();
    if (!cycles) return;
    const Machine& machine = instance.machine();
    ImGui::SameLine(0, ems(1));
    label(fmt::format("{} {} ({:.6g} ms) since the last stop", *cycles,
                      machine.processor().addressBits() == 16 ? "T-states" : "cycles",
                      std::round(1e6 * machine.board().scheduler().secondsIn(*cycles)) / 1000),
          colour::dim);
    landmark(fmt::format("cycles {}", *cycles));
}

void StatusBar::drawState() {
    const std::vector<MachineInstance*> instances = instances_.active();
    if (notices_.visible()) return label(notices_.text(), colour::cyan);
    if (instances.size() != 1) return label("Keys, Run and Step go to every machine", colour::dim);
    MachineInstance& instance = *instances.front();
    if (instance.debugger().paused()) return drawPause(instance);
    if (const std::optional<BasicError>& error = instance.live.error()) {
        const std::string place =
            error->line ? instance.document.inOwnTerms(fmt::format(" in line {}", *error->line)) : "";
        label(error->message + place, colour::red);
        if (!error->line) return;
        ImGui::SameLine();
        if (choiceButton("Show the line", false))
            actions_.post([this, line = *error->line] { navigator_.showLine(line); });
        return;
    }
    const Waiting waiting = instance.machine().engine().waiting();
    if (instance.live.inHurry()) return label("Typing", colour::dim);
    if (waiting != Waiting::No)
        return label(waiting == Waiting::Command ? "Ready" : "Waiting for an answer", colour::dim);
    label(fmt::format("Running at {:.0f}%", 100 * speed_.measured), colour::green);
}

void StatusBar::drawRewind(MachineInstance& instance) {
    const Timeline& timeline = instance.debugger().timeline();
    const Machine& machine = instance.machine();
    const Cycles latest = timeline.latest();
    const auto secondsTo = [&](Cycles time) {
        return static_cast<float>(machine.board().scheduler().secondsIn(time - latest));
    };
    float seconds = secondsTo(machine.now());
    ImGui::SetNextItemWidth(-1);
    if (ImGui::SliderFloat("##rewind", &seconds, secondsTo(timeline.earliest()), 0, seconds < 0 ? "%.2f s" : "Rewind",
                           ImGuiSliderFlags_NoInput)) {
        const Cycles time = latest - machine.cyclesIn(-seconds);
        actions_.post([&instance, time] { instance.travel([&] { instance.debugger().rewindTo(time); }); });
    }
    landmark("rewind");
    tip("Drag to go back in time; F6 goes on from there");
}

void StatusBar::draw() {
    const std::string modes =
        fmt::format("{}{}{}{}", settings_.flag(preference::joystickOnKeys) ? "Joystick   " : "",
                    recorder_.isRecording() || instances_.current().live.recordsKeys() ? "Recording   " : "",
                    settings_.flag(preference::mute) ? "Muted   " : "",
                    settings_.flag(preference::keysByPosition) ? "Keys by position   " : "");
    const float sliderWidth = std::min(ems(20), ImGui::GetContentRegionAvail().x / 4);
    const float stateWidth = ImGui::GetContentRegionAvail().x - sliderWidth - ImGui::CalcTextSize(modes.c_str()).x;
    ImGui::BeginChild("state", {stateWidth, ImGui::GetFrameHeight()}, false, ImGuiWindowFlags_NoScrollbar);
    ImGui::AlignTextToFramePadding();
    drawState();
    tip(notices_.visible()                         ? notices_.text()
        : instances_.current().debugger().paused() ? instances_.current().debugger().reason()
                                                   : "");
    ImGui::EndChild();
    ImGui::SameLine(0, 0);
    ImGui::AlignTextToFramePadding();
    label(modes, colour::amber);
    ImGui::SameLine(0, 0);
    if (!instances_.comparing()) drawRewind(instances_.current());
}

}  // namespace polybasic::gui
