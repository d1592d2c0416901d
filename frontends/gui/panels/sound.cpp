#include <algorithm>

#include "frontends/gui/panels/panels.hpp"
#include "frontends/gui/panels/register_list.hpp"

namespace polybasic::gui {
namespace {

class SoundPanel final : public Panel {
public:
    explicit SoundPanel(MachineInstance& owner) : Panel(owner) {
        for (const Board::Part& part : machine.board().parts()) {
            if (dynamic_cast<SoundSource*>(part.device.get()) != nullptr) chips_.push_back(part.device.get());
        }
    }

    [[nodiscard]] bool applies() const override { return !chips_.empty(); }

    void draw() override {
        if (instance.mixer() == nullptr) paragraph("No sound is made while the machine goes flat out.");
        if (instance.mixer() != nullptr) {
            for (const SoundMixer::Trace& trace : instance.mixer()->traces()) drawScope(trace);
        }
        if (std::ranges::any_of(chips_, [](const Device* chip) { return !chip->registers().empty(); }))
            drawRegisters(chips_);
    }

private:
    static void drawScope(const SoundMixer::Trace& trace) {
        // Starting at a rising edge makes a steady tone stand still.
        constexpr int shown = SoundMixer::traceLength / 2;
        const auto [lowest, highest] = std::ranges::minmax(trace.levels);
        const float middle = (lowest + highest) / 2;
        const auto half = trace.levels.begin() + shown;
        const auto edge = std::adjacent_find(trace.levels.begin(), half,
                                             [&](float left, float right) { return left < middle && right >= middle; });
        ImGui::PushStyleColor(ImGuiCol_FrameBg, colour::backdrop);
        ImGui::PlotLines(("##" + trace.name).c_str(), &*edge, shown, 0, nullptr, 0, 1,
                         {ImGui::GetContentRegionAvail().x, ems(2.3F)});
        ImGui::PopStyleColor();
        drawText(ImGui::GetItemRectMin() + ImVec2{ems(0.4F), 0}, colour::dim, trace.name);
    }

    std::vector<const Device*> chips_;
};

}  // namespace

std::unique_ptr<Panel> makeSoundPanel(MachineInstance& instance) { return std::make_unique<SoundPanel>(instance); }

}  // namespace polybasic::gui
