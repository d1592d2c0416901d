#include "frontends/gui/actions/run_control.hpp"

#include <algorithm>
#include "machines/files/file_name.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic::gui {
namespace {

bool atPrompt(MachineInstance* instance) { return instance->live.atPrompt(); }

}  // namespace

void RunControl::startComparison(Document::Start start) {
    for (MachineInstance* instance : instances_.active()) {
        instance->document.open(instances_.current().document.buffer().text(), "");
        // Each starts as if just switched on, so that random numbers and the screen are those of a first run.
        instance->live.restart();
        try {
            instance->document.launch(instance->live, start);
        } catch (const InputError& error) {
            notices_.show(fmt::format("{} does not take the program: {}", instance->title(), error.what()));
        }
    }
    // The programs may ask for an answer.
    if (start == Document::Start::Running) focus_.target = FocusTarget::Machine;
}

void RunControl::startProgram(Document::Start start) {
    if (instances_.comparing()) return startComparison(start);
    MachineInstance& instance = instances_.current();
    const auto launch = [this, &instance, start] {
        try {
            instance.document.launch(instance.live, start);
            focus_.target = FocusTarget::Machine;
        } catch (const ListingError& error) {
            navigator_.showPosition({error.row - 1, 0});
            notices_.show(fmt::format("The machine does not take row {}: {}", error.row, error.what()));
        }
    };
    instance.document.follow(instance.live);
    if (start != Document::Start::No && trimmed(instance.document.buffer().text()).empty()) {
        instance.debugger().resume();
        return notices_.show("The editor holds no program to run");
    }
    if (!instance.document.diverged()) return launch();
    dialogs_.ask("Two programs", "The program in the machine has been changed too. The editor's will replace it.",
                 {{"Replace it", launch}, {"Cancel"}});
}

void RunControl::runOrContinue() {
    const bool comparing = instances_.comparing();
    const bool startsAfresh = layouts_.current() != Layout::Hardware && !comparing &&
                              (atPrompt(&instances_.current()) || instances_.current().document.edited());
    if (instances_.current().language() != nullptr && (!instances_.anyPaused() || startsAfresh))
        return startProgram(Document::Start::Running);
    for (MachineInstance* instance : instances_.active()) instance->debugger().resume();
    if (!comparing) focus_.target = FocusTarget::Machine;
}

void RunControl::togglePause() {
    const bool paused = instances_.anyPaused();
    for (MachineInstance* instance : instances_.active())
        paused ? instance->debugger().resume() : instance->debugger().pause();
}

void RunControl::step(Debugger::Step kind) {
    MachineInstance& instance = instances_.current();
    if (layouts_.current() == Layout::Hardware && instance.machine().engine().inMachineCode())
        return instance.debugger().stepInstruction(kind);
    if (layouts_.current() == Layout::Play) layouts_.show(Layout::Basic);
    if (std::ranges::all_of(instances_.active(), atPrompt)) return startProgram(Document::Start::Stepping);
    for (MachineInstance* each : instances_.active()) each->debugger().stepStatement(kind);
}

void RunControl::stepBack() {
    bool stepped = false;
    if (MachineInstance& instance = instances_.current();
        layouts_.current() == Layout::Hardware && instance.machine().engine().inMachineCode()) {
        instance.travel([&] { stepped = instance.debugger().stepBackInstruction(); });
        if (stepped) return;
    }
    for (MachineInstance* instance : instances_.active())
        instance->travel([&] { stepped = instance->debugger().stepBack() || stepped; });
    if (!stepped) return notices_.show("No program statement has run in the last minute");
    if (layouts_.current() == Layout::Play) layouts_.show(Layout::Basic);
}

void RunControl::rewindBy(double seconds) {
    for (MachineInstance* instance : instances_.active()) {
        const Machine& machine = instance->machine();
        instance->travel([&] { instance->debugger().rewindTo(machine.now() - machine.cyclesIn(seconds)); });
    }
}

void RunControl::toggleBreakpointAtCaret() {
    MachineInstance& instance = instances_.current();
    const std::optional<int> line = instance.document.lineAt(instance.document.buffer().caret().row);
    if (line) StopRules::toggle(instance.debugger().rules().lines, *line);
}

void RunControl::runToCaret() {
    const Document& document = instances_.current().document;
    const std::optional<int> line = document.lineAt(document.buffer().caret().row);
    if (!line) return notices_.show("The caret is on no program line");
    if ((document.edited() && !instances_.comparing()) || std::ranges::all_of(instances_.active(), atPrompt))
        startProgram(Document::Start::Running);
    for (MachineInstance* instance : instances_.active()) instance->debugger().runToLine(*line);
}

void RunControl::toggleKeyRecording() {
    MachineInstance& instance = instances_.current();
    if (instance.live.recordsKeys()) {
        return dialogs_.chooseFile({"Save the key script", FileRequest::Purpose::Write,
                                    fileStem(instance.document.title()) + ".keys",
                                    [this, script = instance.live.takeKeyScript()](const std::string& path) {
                                        writeFile(path, asBytes(script));
                                        notices_.show(fmt::format("Saved {}; 'polybasic run --keys' plays it", path));
                                    }});
    }
    layouts_.leaveCompare();
    instance.document.follow(instance.live);
    const std::optional<Launch> fromMedium = instance.mediumLaunch;
    if (!fromMedium && trimmed(instance.document.buffer().text()).empty())
        refuse("keys are recorded from the start of a program; open or run one first");
    if (instance.document.diverged())
        refuse("the editor and the machine hold two programs; run or take one of them first");
    instance.live.restart();
    fromMedium ? instance.live.launch(*fromMedium) : instance.document.launch(instance.live, Document::Start::Running);
    instance.live.recordKeys();
    focus_.target = FocusTarget::Machine;
    notices_.show("The program starts afresh, and your keys are recorded; Ctrl+F12 ends it");
}

void RunControl::pressBreak() {
    for (MachineInstance* instance : instances_.active()) instance->live.pressBreak();
}

}  // namespace polybasic::gui
