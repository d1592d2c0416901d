#include <algorithm>
#include <cmath>

#include "core/cpu/processor.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

class RegistersPanel final : public Panel {
public:
    RegistersPanel(MachineInstance& owner, ActionQueue& actions) : Panel(owner), actions_(actions) {}

    void draw() override {
        const std::vector<RegisterValue> registers = machine.processor().registers();
        if (pauseCount_ != debugger.pauseCount() || atThisPause_.empty()) {
            pauseCount_ = debugger.pauseCount();
            atLastPause_ = atThisPause_.empty() ? registers : atThisPause_;
            atThisPause_ = registers;
        }
        const Monospace font;
        std::size_t nameLength = 0, digits = 0;
        for (const RegisterValue& entry : registers) {
            nameLength = std::max(nameLength, entry.name.size());
            digits = std::max<std::size_t>(digits, (entry.bits + 3) / 4);
        }
        const float nameWidth = times(nameLength + 1, font.width),
                    cellWidth = nameWidth + times(digits + 1, font.width);
        const auto columns =
            std::max<std::size_t>(static_cast<std::size_t>(ImGui::GetContentRegionAvail().x / cellWidth), 1);
        const float left = ImGui::GetCursorPosX(),
                    pitch = ImGui::GetContentRegionAvail().x / static_cast<float>(columns);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, std::round(ems(0.12F))});
        for (std::size_t index = 0; index < registers.size(); ++index) {
            const float x = left + times(index % columns, pitch);
            if (index % columns != 0) ImGui::SameLine(x);
            label(registers[index].name, colour::dim);
            ImGui::SameLine(x + nameWidth);
            drawValue(registers[index], atLastPause_[index].value, times(digits, font.width) + 2);
        }
        for (const RegisterValue& entry : registers) {
            if (!entry.meaning.empty()) label(entry.name + ": " + entry.meaning, colour::cyan);
        }
        ImGui::PopStyleVar();
    }

private:
    void drawValue(const RegisterValue& entry, u32 before, float width) {
        ImGui::PushID(entry.name.c_str());
        const ImU32 ink = debugger.paused() && before != entry.value ? colour::amber : colour::text;
        if (const auto text = valueField(fmt::format("{:0{}X}", entry.value, (entry.bits + 3) / 4), ink, width)) {
            edit(actions_, [this, name = entry.name, text] {
                const std::optional<u32> value = instance.symbols.resolve(*text);
                if (!value) refuse("'{}' is neither a hexadecimal number nor a symbol", *text);
                if (!machine.processor().setRegister(name, *value)) refuse("{} cannot be changed", name);
            });
        }
        landmark("register " + entry.name);
        ImGui::PopID();
    }

    ActionQueue& actions_;
    std::vector<RegisterValue> atThisPause_;
    std::vector<RegisterValue> atLastPause_;
    u64 pauseCount_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeRegistersPanel(MachineInstance& instance, ActionQueue& actions) {
    return std::make_unique<RegistersPanel>(instance, actions);
}

}  // namespace polybasic::gui
