#include <algorithm>
#include <cmath>
#include <utility>

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/assembler.hpp"
#include "machines/debug/disassembly.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

class DisassemblyPanel final : public Panel {
public:
    DisassemblyPanel(MachineInstance& owner, Navigator& navigator, Dialogs& dialogs, Notices& notices,
                     ActionQueue& actions)
        : Panel(owner),
          navigator_(navigator),
          dialogs_(dialogs),
          notices_(notices),
          actions_(actions),
          processor_(machine.processor()) {}

    void draw() override {
        drawControls();
        if (std::exchange(pauseCount_, debugger.pauseCount()) != debugger.pauseCount() &&
            machine.engine().inMachineCode())
            following_ = true;
        if (const std::optional<u32> address = navigator_.takeCodeAddress()) show(*address);
        if (following_ && !machine.engine().inMachineCode()) {
            return paragraph(
                "The native interpreter is running, and the processor rests until BASIC calls machine code.\n\n"
                "Step into the statement that calls it, or go to its address and click an instruction to stop there.");
        }
        ImGui::BeginChild("code", {0, 0}, false, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        drawCode();
        drawMenu();
        ImGui::EndChild();
    }

private:
    void show(u32 address) {
        top_ = address;
        following_ = false;
    }

    void drawMenu() {
        if (!ImGui::BeginPopup("instruction")) return;
        const u32 address = pointed_.address;
        if (menuItem("Run to here")) actions_.post([this, address] { debugger.runToAddress(address); });
        if (menuItem("Assemble here")) beginAssembling(address);
        if (menuItem("Follow", nullptr, pointed_.target.has_value())) show(pointed_.target.value_or(address));
        if (menuItem("Go on from here", nullptr, debugger.pausedInMachineCode()))
            edit(actions_, [this, address] { processor_.setRegister("PC", address); });
        ImGui::EndPopup();
    }

    void beginAssembling(u32 address) {
        assembling_ = address;
        source_ = disassembleFrom(processor_, instance.symbols, address, 1).front().text;
        sourceWantsFocus_ = true;
        following_ = false;
    }

    /// Enter goes on to the next line, so that a routine can be typed in; Escape ends it.
    void drawSource(u32 address) {
        label(fmt::format("  {:04X}", address), colour::amber);
        ImGui::SameLine();
        if (std::exchange(sourceWantsFocus_, false)) ImGui::SetKeyboardFocusHere();
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {2, 0});
        const bool entered = entryField("An instruction", source_, -1);
        ImGui::PopStyleVar();
        if (!entered && ImGui::IsItemDeactivated()) assembling_.reset();
        if (!entered) return;
        edit(actions_, [this, address] {
            try {
                const u32 next = address + assembleInPlace(machine, source_, address, instance.symbols);
                if (skipInstructions(processor_, top_, std::max(rows_ - 2, 1)) < next) top_ = address;
                beginAssembling(next);
            } catch (const InputError& error) {
                notices_.show(fmt::format("Not assembled: {}", error.what()));
                sourceWantsFocus_ = true;
            }
        });
    }

    void drawCode() {
        const Monospace font;
        const int rows = static_cast<int>(ImGui::GetWindowHeight() / ImGui::GetTextLineHeightWithSpacing());
        rows_ = rows;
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
        const bool narrow = ImGui::GetContentRegionAvail().x < ems(16);
        if (entryField("Go to", place_, -ems(narrow ? 5.5F : 9.5F))) {
            const std::optional<u32> address = instance.symbols.resolve(place_);
            if (address && u64{*address} >> processor_.addressBits() == 0) {
                show(*address);
            } else {
                notices_.show(fmt::format("'{}' is neither one of the processor's addresses nor a symbol", place_));
            }
        }
        ImGui::SameLine();
        if (choiceButton("PC", following_)) following_ = !following_;
        tip("Follow the program counter");
        ImGui::SameLine();
        const bool readsSymbols = choiceButton(narrow ? "..." : "Symbols...", false);
        tip("Read a symbol file");
        if (!readsSymbols) return;
        dialogs_.chooseFile({"Read a symbol file", FileRequest::Purpose::Read, "", [this](const std::string& path) {
                                 const Bytes file = readFile(path, limits::listingBytes);
                                 notices_.show(fmt::format("{} symbols have been read",
                                                           naming(path, [&] { return instance.symbols.read(file); })));
                             }});
    }

    void drawLine(const CodeLine& line, float characterWidth) {
        if (!line.label.empty()) label("  " + line.label + ":", colour::violet);
        if (assembling_ == line.address) return drawSource(line.address);
        std::map<u32, Breakpoint>& breakpoints = debugger.rules().addresses;
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const bool current = line.address == processor_.programCounter() && machine.engine().inMachineCode();
        ImGui::PushID(static_cast<int>(line.address));
        ImGui::PushStyleColor(ImGuiCol_Header, colour::faded(colour::amber, 60));
        if (ImGui::Selectable("", current)) StopRules::toggle(breakpoints, line.address);
        ImGui::PopStyleColor();
        ImGui::PopID();
        landmark(fmt::format("instruction {:04X}", line.address));
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            pointed_ = line;
            ImGui::OpenPopup("instruction");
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

    Navigator& navigator_;
    Dialogs& dialogs_;
    Notices& notices_;
    ActionQueue& actions_;
    Processor& processor_;
    u32 top_ = 0;
    int rows_ = 0;
    bool following_ = true;
    u64 pauseCount_ = 0;
    std::string place_;
    /// The line whose menu is open.
    CodeLine pointed_;
    /// The line that is being assembled, and its text.
    std::optional<u32> assembling_;
    std::string source_;
    bool sourceWantsFocus_ = false;
};

}  // namespace

std::unique_ptr<Panel> makeDisassemblyPanel(MachineInstance& instance, Navigator& navigator, Dialogs& dialogs,
                                            Notices& notices, ActionQueue& actions) {
    return std::make_unique<DisassemblyPanel>(instance, navigator, dialogs, notices, actions);
}

}  // namespace polybasic::gui
