#include "frontends/gui/app/run_actions.hpp"

#include <imgui.h>

#include <algorithm>

namespace polybasic::gui {
namespace {

bool atPrompt(Station* station) { return station->live.atPrompt(); }

void showRow(Desk& desk, int row) {
    if (desk.arrangement() != Arrangement::Compare && desk.arrangement() != Arrangement::Basic)
        desk.arrange(Arrangement::Basic);
    desk.wantedPosition = {row, 0};
    desk.focus = Focus::Editor;
}

void startComparison(Desk& desk, Document::Start start) {
    for (Station* station : desk.active()) {
        station->document.open(desk.station().document.buffer().text(), "");
        // Each starts as if just switched on, so that random numbers and the screen are those of a first run.
        station->live.restart();
        try {
            station->document.launch(station->live, start);
        } catch (const InputError& error) {
            desk.notify(fmt::format("{} does not take the program: {}", station->title(), error.what()));
        }
    }
}

}  // namespace

void startProgram(Desk& desk, Document::Start start) {
    if (desk.arrangement() == Arrangement::Compare) return startComparison(desk, start);
    Station& station = desk.station();
    const auto launch = [&desk, &station, start] {
        try {
            station.document.launch(station.live, start);
            desk.focus = Focus::Machine;
        } catch (const ListingError& error) {
            showRow(desk, error.row - 1);
            desk.notify(fmt::format("The machine does not take row {}: {}", error.row, error.what()));
        }
    };
    station.document.follow(station.live);
    if (!station.document.diverged()) return launch();
    desk.ask("Two programs", "The program in the machine has been changed too. The editor's will replace it.",
             {{"Replace it", launch}, {"Cancel"}});
}

bool anyPaused(const Desk& desk) {
    return std::ranges::any_of(desk.active(), [](Station* station) { return station->debugger().paused(); });
}

void runOrContinue(Desk& desk) {
    const bool comparing = desk.arrangement() == Arrangement::Compare;
    const bool startsAfresh = desk.arrangement() != Arrangement::Hardware && !comparing &&
                              (atPrompt(&desk.station()) || desk.station().document.edited());
    if (desk.station().language() != nullptr && (!anyPaused(desk) || startsAfresh))
        return startProgram(desk, Document::Start::Running);
    for (Station* station : desk.active()) station->debugger().resume();
    if (!comparing) desk.focus = Focus::Machine;
}

void togglePause(Desk& desk) {
    const bool paused = anyPaused(desk);
    for (Station* station : desk.active()) paused ? station->debugger().resume() : station->debugger().pause();
}

void step(Desk& desk, Debugger::Step kind) {
    Station& station = desk.station();
    if (desk.arrangement() == Arrangement::Hardware && station.machine().engine().inMachineCode())
        return station.debugger().stepInstruction(kind);
    if (desk.arrangement() == Arrangement::Play) desk.arrange(Arrangement::Basic);
    if (std::ranges::all_of(desk.active(), atPrompt)) return startProgram(desk, Document::Start::Stepping);
    for (Station* each : desk.active()) each->debugger().stepStatement(kind);
}

void stepBack(Desk& desk) {
    bool stepped = false;
    for (Station* station : desk.active())
        station->travel([&] { stepped = station->debugger().stepBack() || stepped; });
    if (!stepped) return desk.notify("No program statement has run in the last minute");
    if (desk.arrangement() == Arrangement::Play) desk.arrange(Arrangement::Basic);
}

void rewindBy(Desk& desk, double seconds) {
    for (Station* station : desk.active()) {
        const Machine& machine = station->machine();
        station->travel([&] { station->debugger().rewindTo(machine.now() - machine.cyclesIn(seconds)); });
    }
}

void toggleBreakpointAtCaret(Desk& desk) {
    Station& station = desk.station();
    const std::optional<int> line = station.document.lineAt(station.document.buffer().caret().row);
    if (line) StopRules::toggle(station.debugger().rules().lines, *line);
}

void paste(Desk& desk) {
    const char* clipboard = ImGui::GetClipboardText();
    const std::string text = clipboard != nullptr ? clipboard : "";
    if (desk.focus == Focus::Editor) return desk.strokes.push_back({.text = text});
    for (Station* station : desk.active()) station->live.paste(text);
}

void showLine(Desk& desk, int line) {
    if (const std::optional<int> row = desk.station().document.rowOf(line)) showRow(desk, *row);
}

}  // namespace polybasic::gui
