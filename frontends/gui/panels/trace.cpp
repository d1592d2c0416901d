#include <utility>

#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/disassembly.hpp"

namespace polybasic::gui {
namespace {

/// The instructions that led to this pause. A click goes back to one.
class TracePanel final : public Panel {
public:
    TracePanel(MachineInstance& owner, ActionQueue& actions) : Panel(owner), actions_(actions) {}

    void draw() override {
        if (!debugger.paused()) return paragraph("Pause, to see the last instructions.");
        if (tracedAt_ != present()) {
            actions_.post([this] { trace(); });
            return;
        }
        if (traced_.empty()) return paragraph("The processor has not run lately.");
        const bool wide = ImGui::GetContentRegionAvail().x > ems(18);
        const bool shown = wide ? beginList("trace", {{"At", 2.3F}, {"Instruction"}, {"T", 1.6F}, {"Changed", 5.2F}})
                                : beginList("narrow trace", {{"At", 2.3F}, {"Instruction"}});
        if (!shown) return;
        for (const TracedInstruction& traced : traced_) drawRow(traced, wide);
        // The table knows its height only once it has been drawn.
        if (scrollingFrames_ > 0) {
            --scrollingFrames_;
            ImGui::SetScrollHereY(1);
            actions_.post([] {});
        }
        ImGui::EndTable();
    }

private:
    [[nodiscard]] std::pair<u64, Cycles> present() const { return {debugger.pauseCount(), machine.now()}; }

    void trace() {
        constexpr std::size_t count = 200;
        if (!debugger.paused()) return;
        instance.revisit([this] { traced_ = debugger.lastInstructions(count); });
        tracedAt_ = present();
        scrollingFrames_ = 3;
    }

    void drawRow(const TracedInstruction& traced, bool wide) {
        const Monospace font;
        ImGui::TableNextColumn();
        ImGui::PushID(&traced);
        if (ImGui::Selectable(fmt::format("{:04X}", traced.address).c_str(), false,
                              ImGuiSelectableFlags_SpanAllColumns))
            actions_.post([this, traced] { instance.travel([&] { debugger.goBackTo(traced); }); });
        ImGui::PopID();
        landmark(fmt::format("traced {:04X}", traced.address));
        const std::string text =
            traced.isInterrupt ? "(an interrupt)" : textWithSymbols(traced.instruction, instance.symbols);
        if (ImGui::IsItemHovered())
            tip(fmt::format("{}, taking {}\n{}\nClick to go back to it", text, traced.cycles, traced.changes));
        ImGui::TableNextColumn();
        label(text, traced.isInterrupt ? colour::amber : colour::blue);
        if (!wide) return;
        ImGui::TableNextColumn();
        label(std::to_string(traced.cycles), colour::dim);
        ImGui::TableNextColumn();
        label(traced.changes, colour::green);
    }

    ActionQueue& actions_;
    std::vector<TracedInstruction> traced_;
    std::pair<u64, Cycles> tracedAt_;
    int scrollingFrames_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeTracePanel(MachineInstance& instance, ActionQueue& actions) {
    return std::make_unique<TracePanel>(instance, actions);
}

}  // namespace polybasic::gui
