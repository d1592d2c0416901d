#include <algorithm>
#include <cmath>
#include <utility>

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/disassembly.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

class DisassemblyPanel final : public Panel {
public:
    DisassemblyPanel(MachineInstance& owner, Dialogs& dialogs, Notices& notices)
        : Panel(owner), dialogs_(dialogs), notices_(notices), processor_(machine.processor()) {}

    void draw() override {
        drawControls();
        if (std::exchange(pauseCount_, debugger.pauseCount()) != debugger.pauseCount() &&
            machine.engine().inMachineCode())
            following_ = true;
        if (following_ && !machine.engine().inMachineCode()) {
            return paragraph(
                "The native interpreter is running, and the processor rests until BASIC calls machine code.\n\n"
                "Step into the statement that calls it, or go to its address and click an instruction to stop there.");
        }
        ImGui::BeginChild("code", {0, 0}, false, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        drawCode();
        ImGui::EndChild();
    }

private:
    void drawCode() {
        const Monospace font;
        const int rows = static_cast<int>(ImGui::GetWindowHeight() / ImGui::GetTextLineHeightWithSpacing());
        if (ImGui::IsWindowHovered() && ImGui::GetIO().MouseWheel != 0) {
            top_ = skipInstructions(processor_, top_, static_cast<int>(std::lround(-3 * ImGui::GetIO().MouseWheel)));
            following_ = false;
        }

        std::vector<CodeLine> lines = disassembleFrom(processor_, instance.symbols, top_, rows + 1);
        const u32 counter = processor_.programCounter();
        const auto current = std::ranges::find(lines, counter, &CodeLine::address);
        if (following_ && current - lines.begin() >= rows * 3 / 4) {
            top_ = skipInstructions(processor_, counter, -rows / 4);
            lines = disassembleFrom(processor_, instance.symbols, top_, rows + 1);
        }
        for (const CodeLine& line : lines) drawLine(line, font.width);
    }

    void drawControls() {
        if (entryField("Go to", place_, -ems(9.5F))) {
            const std::optional<u32> address = instance.symbols.resolve(place_);
            if (!address) notices_.show(fmt::format("'{}' is neither a hexadecimal address nor a symbol", place_));
            top_ = processor_.addressBits() == 16 ? low16(address.value_or(top_)) : address.value_or(top_);
            following_ = false;
        }
        ImGui::SameLine();
        if (choiceButton("PC", following_)) following_ = !following_;
        tip("Follow the program counter");
        ImGui::SameLine();
        if (!choiceButton("Symbols...", false)) return;
        dialogs_.chooseFile({"Read a symbol file", FileRequest::Purpose::Read, "", [this](const std::string& path) {
                                 const Bytes file = readFile(path, limits::listingBytes);
                                 notices_.show(fmt::format("{} symbols have been read",
                                                           naming(path, [&] { return instance.symbols.read(file); })));
                             }});
    }

    void drawLine(const CodeLine& line, float characterWidth) {
        if (!line.label.empty()) label("  " + line.label + ":", colour::violet);
        std::map<u32, Breakpoint>& breakpoints = debugger.rules().addresses;
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const bool current = line.address == processor_.programCounter() && machine.engine().inMachineCode();
        ImGui::PushID(static_cast<int>(line.address));
        ImGui::PushStyleColor(ImGuiCol_Header, colour::faded(colour::amber, 60));
        if (ImGui::Selectable("", current)) StopRules::toggle(breakpoints, line.address);
        ImGui::PopStyleColor();
        ImGui::PopID();
        landmark(fmt::format("instruction {:04X}", line.address));
        if (line.target && ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            top_ = *line.target;
            following_ = false;
        }
        if (breakpoints.contains(line.address))
            ImGui::GetWindowDrawList()->AddCircleFilled(corner + ImVec2{ems(0.4F), ems(0.5F)}, ems(0.33F), colour::red);

        float x = 2 * characterWidth;
        const auto put = [&](std::string_view text, ImU32 ink, std::size_t width) {
            drawText(corner + ImVec2{x, 0}, ink, text);
            x += times(std::max(width, text.size() + 1), characterWidth);
        };
        constexpr float charactersWithBytes = 36;
        put(fmt::format("{:04X}", line.address), colour::dim, 0);
        if (ImGui::GetWindowWidth() > charactersWithBytes * characterWidth)
            put(line.bytes, colour::faded(colour::dim, 150), 9);
        const std::size_t blank = std::min(line.text.find(' '), line.text.size());
        put(line.text.substr(0, blank), colour::blue, 5);
        put(line.text.substr(std::min(line.text.find_first_not_of(' ', blank), line.text.size())),
            line.target ? colour::violet : colour::text, 0);
    }

    Dialogs& dialogs_;
    Notices& notices_;
    Processor& processor_;
    u32 top_ = 0;
    bool following_ = true;
    u64 pauseCount_ = 0;
    std::string place_;
};

}  // namespace

std::unique_ptr<Panel> makeDisassemblyPanel(MachineInstance& instance, Dialogs& dialogs, Notices& notices) {
    return std::make_unique<DisassemblyPanel>(instance, dialogs, notices);
}

}  // namespace polybasic::gui
