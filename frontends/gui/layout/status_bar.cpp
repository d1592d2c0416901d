#include "frontends/gui/app/commands.hpp"
#include "frontends/gui/app/run_actions.hpp"
#include "frontends/gui/layout/workbench.hpp"

namespace polybasic::gui {
namespace {

void drawState(Desk& desk) {
    const std::vector<Station*> stations = desk.active();
    if (desk.noticeSeconds > 0) return label(desk.notice, colour::cyan);
    if (stations.size() != 1) return label("Keys, Run and Step go to every machine", colour::dim);
    Station& station = *stations.front();
    if (station.debugger().paused()) return label(station.debugger().reason(), colour::amber);
    if (const std::optional<BasicError>& error = station.live.error()) {
        label(error->line ? fmt::format("{} in line {}", error->message, *error->line) : error->message, colour::red);
        if (!error->line) return;
        ImGui::SameLine();
        if (choiceButton("Show the line", false)) desk.later([&desk, line = *error->line] { showLine(desk, line); });
        return;
    }
    const Waiting waiting = station.machine().engine().waiting();
    if (station.live.inHurry()) return label("Typing", colour::dim);
    if (waiting != Waiting::No)
        return label(waiting == Waiting::Command ? "Ready" : "Waiting for an answer", colour::dim);
    label(fmt::format("Running at {:.0f}%", 100 * desk.measuredSpeed), colour::green);
}

void drawRewind(Station& station, Desk& desk) {
    const Timeline& timeline = station.debugger().timeline();
    const Machine& machine = station.machine();
    const Cycles latest = timeline.latest();
    const auto secondsTo = [&](Cycles time) {
        return static_cast<float>(machine.board().scheduler().secondsIn(time - latest));
    };
    float seconds = secondsTo(machine.now());
    ImGui::SetNextItemWidth(-1);
    if (ImGui::SliderFloat("##rewind", &seconds, secondsTo(timeline.earliest()), 0, seconds < 0 ? "%.2f s" : "Rewind",
                           ImGuiSliderFlags_NoInput)) {
        const Cycles time = latest - machine.cyclesIn(-seconds);
        desk.later([&station, time] { station.travel([&] { station.debugger().rewindTo(time); }); });
    }
    landmark("rewind");
    tip("Drag to go back in time; F6 goes on from there");
}

}  // namespace

void drawStatusBar(Desk& desk) {
    const std::string modes =
        fmt::format("{}{}{}", desk.recorder ? "Recording   " : "", isMuted(desk) ? "Muted   " : "",
                    typesByPosition(desk) ? "Keys by position   " : "");
    const float sliderWidth = std::min(ems(20), ImGui::GetContentRegionAvail().x / 4);
    const float stateWidth = ImGui::GetContentRegionAvail().x - sliderWidth - ImGui::CalcTextSize(modes.c_str()).x;
    ImGui::BeginChild("state", {stateWidth, ImGui::GetFrameHeight()}, false, ImGuiWindowFlags_NoScrollbar);
    ImGui::AlignTextToFramePadding();
    drawState(desk);
    if (desk.noticeSeconds > 0) tip(desk.notice);
    ImGui::EndChild();
    ImGui::SameLine(0, 0);
    ImGui::AlignTextToFramePadding();
    label(modes, colour::amber);
    ImGui::SameLine(0, 0);
    if (desk.arrangement() != Arrangement::Compare) drawRewind(desk.station(), desk);
}

}  // namespace polybasic::gui
