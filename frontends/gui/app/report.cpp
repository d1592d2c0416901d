#include "frontends/gui/app/report.hpp"

#include <cstdlib>

#include "core/base/text.hpp"

#include "frontends/gui/app/runner.hpp"

namespace polybasic::gui {

Report::Report() {
    if (const char* path = std::getenv("POLYBASIC_WINDOW_REPORT")) path_ = path;
}

void Report::beginFrame() {
    landmarks_.clear();
    ImGui::GetIO().UserData = path_.empty() ? nullptr : &landmarks_;
}

void Report::write(Desk& desk, bool settled) {
    constexpr double intervalSeconds = 0.04;
    if (path_.empty() || !settled || hostTime() < writtenAt_ + intervalSeconds) return;
    writtenAt_ = hostTime();
    std::string text;
    const auto add = [&](std::string_view key, const auto& value) { text += fmt::format("{}\t{}\n", key, value); };
    add("serial", ++serial_);
    add("arrangement", arrangementNames[static_cast<std::size_t>(desk.arrangement())]);
    add("dialog", desk.dialogs.current() != nullptr ? desk.dialogs.current()->title : "");
    add("notice", desk.notice);
    for (const std::u32string& row : desk.station().document.buffer().rows()) add("editor", toUtf8(row));
    add("caret", desk.station().document.buffer().caret().row + 1);
    for (Station* station : desk.active()) {
        const Machine& machine = station->machine();
        add("machine", fmt::format("{}:{}", station->model.machine, nameOf(station->model.engine)));
        add("seconds", machine.board().scheduler().secondsIn(machine.now()));
        add("prompt", station->live.atPrompt());
        for (const Station::Terminal& terminal : station->terminals) {
            for (const std::string_view row : split(terminal.received, '\n'))
                add(terminal.name + "_port", trimmed(row));
        }
        add("paused", station->debugger().paused() ? station->debugger().reason() : "");
        for (const std::string& row : machine.engine().screenText()) add("screen", trimmedRight(row));
    }
    for (const Landmark& mark : landmarks_)
        add("item", fmt::format("{:.0f} {:.0f} {}", mark.centre.x, mark.centre.y, mark.name));
    writeFile(path_, asBytes(text));
}

}  // namespace polybasic::gui
