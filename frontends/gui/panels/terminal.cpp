#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic::gui {
namespace {

/// The far end of the serial port, or the printer's paper.
class TerminalPanel final : public Panel {
public:
    TerminalPanel(MachineInstance& owner, Dialogs& dialogs, std::string_view name, bool sends)
        : Panel(owner), dialogs_(dialogs), sends_(sends) {
        const auto found = std::ranges::find(instance.terminals, name, &MachineInstance::Terminal::name);
        if (found != instance.terminals.end()) terminal_ = &*found;
    }

    [[nodiscard]] bool applies() const override { return terminal_ != nullptr; }

    void draw() override {
        if (!instance.links.empty()) return paragraph("It is connected to the file that the command line named.");
        if (choiceButton("Clear", false)) terminal_->received.clear();
        ImGui::SameLine();
        if (choiceButton("Save...", false)) {
            dialogs_.chooseFile(
                {"Save the text", FileRequest::Purpose::Write, terminal_->name + ".txt",
                 [text = terminal_->received](const std::string& path) { writeFile(path, asBytes(text)); }});
        }
        if (sends_) drawEntry();
        ImGui::PushStyleColor(ImGuiCol_ChildBg, colour::backdrop);
        ImGui::BeginChild("text", {0, 0}, false,
                          ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_AlwaysUseWindowPadding);
        if (terminal_->received.empty())
            paragraph(sends_ ? "What the machine sends appears here, once it has opened the port."
                             : "Nothing has been printed yet.");
        {
            const Monospace font;
            label(terminal_->received, colour::green);
        }
        if (ImGui::GetScrollY() >= ImGui::GetScrollMaxY()) ImGui::SetScrollHereY(1);
        ImGui::EndChild();
        ImGui::PopStyleColor();
    }

private:
    void drawEntry() {
        ImGui::SameLine();
        if (!entryField("A line to send", line_, -1)) return;
        terminal_->unsent += line_ + '\r';
        line_.clear();
        ImGui::SetKeyboardFocusHere(-1);
    }

    Dialogs& dialogs_;
    MachineInstance::Terminal* terminal_ = nullptr;
    bool sends_;
    std::string line_;
};

}  // namespace

std::unique_ptr<Panel> makeSerialPanel(MachineInstance& instance, Dialogs& dialogs) {
    return std::make_unique<TerminalPanel>(instance, dialogs, "serial", true);
}
std::unique_ptr<Panel> makePrinterPanel(MachineInstance& instance, Dialogs& dialogs) {
    return std::make_unique<TerminalPanel>(instance, dialogs, "printer", false);
}

}  // namespace polybasic::gui
