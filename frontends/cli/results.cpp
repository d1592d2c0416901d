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

bool ResultFiles::write(Machine& machine, const Outcome& outcome) const {
    bool written = true;
    const auto leave = [&](const std::string& path, const std::function<Bytes()>& contents) {
        try {
            if (!path.empty()) writeFile(path, contents());
        } catch (const InputError& error) {
            tell(error.what());
            written = false;
        }
    };
    const auto bytesOf = [](const std::string& text) { return Bytes(text.begin(), text.end()); };
    leave(state, [&] { return encodeState(machine); });
    leave(screen, [&] { return bytesOf(joined(machine.engine().screenText(), "\n") + "\n"); });
    leave(ram, [&] { return machine.dump("ram"); });
    leave(vram, [&] { return machine.dump("vram"); });
    leave(screenshot, [&] { return encodePng(finalPicture(*machine.video(), outcome)); });
    leave(report, [&] { return bytesOf(reportOf(machine, outcome)); });
    for (const std::string& notice : machine.media().takeNotices()) tell(notice);
    return written;
}

}  // namespace polybasic
