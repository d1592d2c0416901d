#include "frontends/cli/results.hpp"

#include "core/base/text.hpp"
#include "core/video/video_source.hpp"
#include "frontends/cli/outcome_json.hpp"
#include "machines/files/state_file.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {
namespace {

std::string reportOf(const Machine& machine, const Outcome& outcome) {
    Json report = jsonOfOutcome(machine.profile().id, machine.engineKind(), outcome);
    for (const Control& control : machine.controls())
        report[control.set ? "inputs" : "outputs"][control.name] = control.get();
    return textOf(report);
}

Picture finalPicture(const VideoSource& video, const Outcome& outcome) {
    const bool caughtRunning =
        outcome.end == Outcome::End::TimeLimit && outcome.machineSeconds > 0.1 && !video.lastFrame().pixels.empty();
    return caughtRunning ? video.lastFrame() : video.still();
}

}  // namespace

void ResultFiles::describe(Command& command) {
    command.text("--dump-screen", screen, "FILE", "Write the final text screen");
    command.text("--dump-ram", ram, "FILE", "Write the memory that PEEK sees");
    command.text("--dump-vram", vram, "FILE", "Write the video memory");
    command.text("--screenshot", screenshot, "FILE.png", "Write the final picture");
    command.text("--wav", wav, "FILE", "Write all the sound");
    command.text("--report", report, "FILE", "Write how the run ended, as JSON");
    command.text("--save-state", state, "FILE", "Save the machine's final state");
}

std::vector<std::string> ResultFiles::paths() const { return {screen, ram, vram, screenshot, wav, report, state}; }

void ResultFiles::checkAgainst(const Machine& machine) const {
    for (const std::string& path : paths()) {
        if (!path.empty()) requireWritable(path);
    }
    if (!ram.empty()) static_cast<void>(machine.dump("ram"));
    if (!vram.empty()) static_cast<void>(machine.dump("vram"));
    if (!screenshot.empty() && machine.video() == nullptr)
        refuse("the machine {} has no picture", machine.profile().id);
}

void ResultFiles::write(Machine& machine, const Outcome& outcome) const {
    if (!state.empty()) writeFile(state, encodeState(machine));
    if (!screen.empty()) writeFile(screen, asBytes(joined(machine.engine().screenText(), "\n") + "\n"));
    if (!ram.empty()) writeFile(ram, machine.dump("ram"));
    if (!vram.empty()) writeFile(vram, machine.dump("vram"));
    if (!screenshot.empty()) writeFile(screenshot, encodePng(finalPicture(*machine.video(), outcome)));
    if (!report.empty()) writeFile(report, asBytes(reportOf(machine, outcome)));
}

}  // namespace polybasic
