#include "core/base/text.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/panels/breakpoint_list.hpp"
#include "frontends/gui/panels/panels.hpp"

namespace polybasic::gui {
namespace {

/// Breakpoints at addresses, and watchpoints.
class TrapsPanel final : public Panel {
public:
    TrapsPanel(MachineInstance& owner, Notices& notices) : Panel(owner), notices_(notices) {}

    void draw() override {
        StopRules& rules = debugger.rules();
        ImGui::SetNextItemWidth(ems(6));
        ImGui::Combo("##kind", &kind_, "Code\0Memory\0Port\0VRAM\0");
        ImGui::SameLine();
        if (entryField(kind_ == code ? "Add an address or symbol" : "Add an address, or FIRST-LAST", place_, -1)) add();
        if (rules.addresses.empty() && rules.watchpoints.empty())
            paragraph(
                "Stop at an instruction (or click it in the disassembly), or when memory, a port or VRAM is read or "
                "written.");
        drawBreakpoints(rules.addresses, [this](u32 address) {
            const std::string_view name = instance.symbols.nameAt(address);
            return name.empty() ? fmt::format("{:04X}", address) : std::string(name);
        });
        for (std::size_t index = 0; index < rules.watchpoints.size(); ++index) {
            ImGui::PushID(&rules.watchpoints[index]);
            if (!drawWatchpoint(rules.watchpoints[index]))
                rules.watchpoints.erase(rules.watchpoints.begin() + static_cast<std::ptrdiff_t>(index));
            ImGui::PopID();
        }
    }

private:
    /// The other kinds are the access spaces, in their order.
    static constexpr int code = 0;

    void add() {
        const std::size_t dash = place_.find('-');
        const std::optional<u32> first = instance.symbols.resolve(place_.substr(0, dash));
        const std::optional<u32> last =
            dash == std::string::npos ? first : instance.symbols.resolve(place_.substr(dash + 1));
        if (!first || !last || *last < *first)
            return notices_.show(fmt::format("'{}' is not a hexadecimal address, symbol or range", place_));
        if (machine.processor().addressBits() == 16 && *last > 0xFFFF)
            return notices_.show(fmt::format("{:X} is past the last address, FFFF", *last));
        if (kind_ == code) debugger.rules().addresses.try_emplace(*first);
        if (kind_ != code) debugger.rules().watchpoints.push_back({static_cast<AccessSpace>(kind_ - 1), *first, *last});
        place_.clear();
    }

    /// Returns false if it is to be removed.
    static bool drawWatchpoint(Watchpoint& point) {
        const bool removed = removeButton();
        ImGui::SameLine();
        ImGui::Checkbox("Read", &point.onRead);
        ImGui::SameLine();
        ImGui::Checkbox("Write", &point.onWrite);
        ImGui::SameLine();
        label(fmt::format("{} {:04X}{}", nameOf(point.space), point.first,
                          point.last == point.first ? "" : fmt::format("-{:04X}", point.last)),
              colour::blue);
        return !removed;
    }

    Notices& notices_;
    int kind_ = code;
    std::string place_;
};

}  // namespace

std::unique_ptr<Panel> makeTrapsPanel(MachineInstance& instance, Notices& notices) {
    return std::make_unique<TrapsPanel>(instance, notices);
}

}  // namespace polybasic::gui
