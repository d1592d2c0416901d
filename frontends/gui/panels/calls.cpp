#include "core/base/text.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/call_stack.hpp"

namespace polybasic::gui {
namespace {

/// The processor's stack, the calls that are on it, and the BASIC line that they come from.
class CallsPanel final : public Panel {
public:
    CallsPanel(MachineInstance& owner, Navigator& navigator) : Panel(owner), navigator_(navigator) {}

    void draw() override {
        constexpr std::size_t depth = 48;
        if (!machine.engine().inMachineCode()) return paragraph("No machine code is running.");
        drawBasicLine();
        ImGui::Checkbox("Only calls", &onlyCalls_);
        tip("A word counts as a call if a call stands before the address that it holds");
        const Processor& processor = machine.processor();
        const unsigned digits = processor.addressBits() / 4;
        const float width = times(digits, 0.56F);
        if (!beginList("calls", {{"At", width}, {"Word", width + 0.3F}, {"Returns from"}})) return;
        for (const StackWord& entry : readStack(processor, instance.symbols, firmware_.stackDepth(depth))) {
            if (onlyCalls_ && !entry.caller) continue;
            const Monospace font;
            ImGui::TableNextColumn();
            if (ImGui::Selectable(fmt::format("{:0{}X}", entry.address, digits).c_str(), false,
                                  ImGuiSelectableFlags_SpanAllColumns))
                navigator_.showCode(entry.caller.value_or(entry.value));
            if (entry.caller) landmark(fmt::format("call {:04X}", *entry.caller));
            ImGui::TableNextColumn();
            label(fmt::format("{:0{}X}", entry.value, digits), entry.caller ? colour::text : colour::dim);
            ImGui::TableNextColumn();
            if (entry.caller) label(fmt::format("{:04X} {}", *entry.caller, entry.call), colour::violet);
        }
        ImGui::EndTable();
    }

private:
    void drawBasicLine() {
        const std::optional<int> line = debugger.place().line;
        if (!line) return;
        const std::optional<int> row = instance.document.rowOf(*line);
        const std::string text = row ? toUtf8(instance.document.buffer().rows()[*row]) : std::to_string(*line);
        const ImVec2 place = ImGui::GetCursorScreenPos();
        if (ImGui::Selectable("##line")) navigator_.showLine(*line);
        landmark(fmt::format("called from line {}", *line));
        drawText(place, colour::amber, "From BASIC: " + text);
    }

    Navigator& navigator_;
    FirmwareMap firmware_{machine};
    bool onlyCalls_ = false;
};

}  // namespace

std::unique_ptr<Panel> makeCallsPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<CallsPanel>(instance, navigator);
}

}  // namespace polybasic::gui
