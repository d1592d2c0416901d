#include "frontends/gui/app/test_report.hpp"

#include <cstdlib>

#include "core/base/text.hpp"
#include "frontends/gui/host/clock.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic::gui {

TestReport::TestReport(const Instances& instances, const Layouts& layouts, const Commands& commands,
                       const Dialogs& dialogs, const Notices& notices)
    : instances_(instances), layouts_(layouts), commands_(commands), dialogs_(dialogs), notices_(notices) {
    if (const char* path = std::getenv("POLYBASIC_WINDOW_REPORT")) path_ = path;
}

void TestReport::beginFrame() {
    landmarks_.clear();
    ImGui::GetIO().UserData = path_.empty() ? nullptr : &landmarks_;
}

void TestReport::write(bool settled) {
    constexpr double intervalSeconds = 0.04;
    if (path_.empty() || !settled || landmarks_.empty() || hostTime() < writtenAt_ + intervalSeconds) return;
    writtenAt_ = hostTime();
    std::string text;
    const auto add = [&](std::string_view key, const auto& value) { text += fmt::format("{}\t{}\n", key, value); };
    add("serial", ++serial_);
    add("layout", titleOf(layouts_.current()));
    add("dialog", dialogs_.isOpen() ? dialogs_.current()->title : "");
    add("notice", notices_.text());
    const ImGuiIO& io = ImGui::GetIO();
    add("size", fmt::format("{:.0f}x{:.0f}", io.DisplaySize.x, io.DisplaySize.y));
    add("font", fmt::format("{:.0f}", io.Fonts->Fonts.front()->FontSize));
    for (const MenuCommand& command : commands_.all()) {
        if (command.isOn && command.isOn()) add("on", command.name);
    }
    for (const std::u32string& row : instances_.current().document.buffer().rows()) add("editor", toUtf8(row));
    add("title", instances_.current().document.title());
    for (const auto& [line, breakpoint] : instances_.current().debugger().rules().lines) add("breakpoint", line);
    add("caret", instances_.current().document.buffer().caret().row + 1);
    for (MachineInstance* instance : instances_.active()) {
        const Machine& machine = instance->machine();
        add("machine", fmt::format("{}:{}", instance->config.machine, nameOf(instance->config.engine)));
        add("seconds", machine.board().scheduler().secondsIn(machine.now()));
        add("asking", machine.engine().waiting() == Waiting::Answer);
        add("prompt", instance->live.atPrompt());
        for (const MachineInstance::Terminal& terminal : instance->terminals) {
            for (const std::string_view row : split(terminal.received, '\n'))
                add(terminal.name + "_port", trimmed(row));
        }
        for (const MediaBay::Status& status : instance->machine().media().statuses()) {
            if (status.unsaved) add("unsaved", status.slot.name);
            if (!status.path.empty()) add("medium", status.path);
        }
        add("paused", instance->debugger().paused() ? instance->debugger().reason() : "");
        for (const std::string& row : machine.engine().screenText()) add("screen", trimmedRight(row));
    }
    for (const Landmark& mark : landmarks_)
        add("item", fmt::format("{:.0f} {:.0f} {}", mark.centre.x, mark.centre.y, mark.name));
    writeFile(path_, asBytes(text));
}

}  // namespace polybasic::gui
