#include <SDL_keycode.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/text.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/memory_search.hpp"

namespace polybasic::gui {
namespace {

/// A hex editor for any of the machine's memory spaces.
class MemoryPanel final : public Panel {
public:
    MemoryPanel(MachineInstance& owner, KeyboardFocus& focus, Navigator& navigator, ChangeFinder& finder,
                Notices& notices, ActionQueue& actions)
        : Panel(owner),
          focus_(focus),
          navigator_(navigator),
          finder_(finder),
          notices_(notices),
          actions_(actions),
          spaces_(machine.memorySpaces()),
          space_(spaces_.data()) {
        const auto ram = std::ranges::find(spaces_, "ram", &MemorySpace::name);
        if (ram != spaces_.end()) space_ = &*ram;
    }

    [[nodiscard]] bool applies() const override { return !spaces_.empty(); }

    void draw() override {
        if (const auto wanted = navigator_.takeMemoryPlace()) {
            const auto found = std::ranges::find(spaces_, wanted->space, &MemorySpace::name);
            if (found != spaces_.end()) choose(*found);
            goTo(wanted->offset);
        }
        regions_ = space_->regions ? space_->regions() : std::vector<MemoryRegion>();
        std::erase_if(regions_, [](const MemoryRegion& region) { return region.size == 0; });
        // While the machine is stepped, the marks are those of the last step; while it runs, they fade.
        if (std::exchange(lookedAt_, machine.now()) != machine.now() || !debugger.paused())
            marks_.look(*space_, debugger.paused() ? ChangeMarks::freshest : 1);
        drawControls();
        const float row = ImGui::GetTextLineHeightWithSpacing();
        ImGui::BeginChild("bytes", {0, scrollingHeight(row)});
        drawBytes();
        ImGui::EndChild();
        drawCursorLine();
        if (holdsFocus(focus_, FocusTarget::Memory)) {
            for (const KeyStroke& stroke : focus_.strokes) take(stroke);
        }
    }

private:
    static constexpr std::array regionInks{colour::blue,   colour::green, colour::violet,
                                           colour::orange, colour::cyan,  colour::amber};

    void choose(const MemorySpace& space) {
        if (std::exchange(space_, &space) == &space) return;
        marks_.clear();
        lookedAt_ = -1;
        goTo(0);
    }
    void goTo(i64 offset) {
        cursor_ = static_cast<u32>(std::clamp<i64>(offset, 0, std::max<i64>(i64{space_->size} - 1, 0)));
        highDigit_.reset();
        scrollsToCursor_ = true;
    }

    [[nodiscard]] const MemoryRegion* regionAt(u32 offset) const {
        const auto found = std::ranges::find_if(
            regions_, [&](const MemoryRegion& region) { return offset - region.start < region.size; });
        return found == regions_.end() ? nullptr : &*found;
    }
    [[nodiscard]] ImU32 inkOf(const MemoryRegion& region) const {
        return regionInks[(&region - regions_.data()) % regionInks.size()];
    }

    void drawControls() {
        const int columns = ImGui::GetContentRegionAvail().x > ems(19) ? 4 : 2;
        const float width = (ImGui::GetContentRegionAvail().x - times(columns - 1, ImGui::GetStyle().ItemSpacing.x)) /
                            static_cast<float>(columns);
        ImGui::SetNextItemWidth(width);
        if (ImGui::BeginCombo("##space", space_->name.c_str())) {
            for (const MemorySpace& space : spaces_) {
                if (ImGui::Selectable(space.name.c_str(), &space == space_)) choose(space);
            }
            ImGui::EndCombo();
        }
        ImGui::SameLine();
        drawRegionPicker(width);
        if (columns == 4) ImGui::SameLine();
        if (entryField("Address", place_, width)) goToTypedAddress();
        ImGui::SameLine();
        const bool searches = entryField("Search", pattern_, width);
        tip("Bytes such as 3E 01, or \"text\". Enter finds the next.");
        if (!searches) return;
        ImGui::SetKeyboardFocusHere(-1);
        actions_.post([this] {
            const std::optional<u32> found = findBytes(*space_, parseBytePattern(pattern_), cursor_ + 1);
            found ? goTo(*found) : notices_.show(fmt::format("{} is not in the {}", pattern_, space_->name));
        });
    }

    void goToTypedAddress() {
        const std::optional<u32> address = instance.symbols.resolve(place_);
        if (!address) return notices_.show(fmt::format("'{}' is neither a hexadecimal address nor a symbol", place_));
        const u32 offset = *address >= space_->base ? *address - space_->base : *address;
        if (offset >= space_->size) {
            return notices_.show(fmt::format("{:04X} is outside the {}, which is {:04X} to {:04X}", *address,
                                             space_->name, space_->base, space_->base + space_->size - 1));
        }
        goTo(offset);
        focus_.target = FocusTarget::Memory;
    }

    void drawMenu() {
        if (!ImGui::BeginPopupContextItem("byte")) return;
        ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.front());
        const Probe probe = probeOfByte(*space_, cursor_);
        label(probe.subject + ": " + probe.value(), colour::dim);
        if (menuItem(ChangeFinder::menuItem)) actions_.post([this, probe] { finder_.find(probe); });
        if (menuItem("Disassemble here", nullptr, space_->name == "ram")) navigator_.showCode(space_->base + cursor_);
        ImGui::PopFont();
        ImGui::EndPopup();
    }

    void drawRegionPicker(float width) {
        ImGui::SetNextItemWidth(width);
        ImGui::BeginDisabled(regions_.empty());
        if (ImGui::BeginCombo("##region", "Regions", ImGuiComboFlags_HeightLarge)) {
            for (const MemoryRegion& region : regions_) {
                ImGui::PushStyleColor(ImGuiCol_Text, inkOf(region));
                if (ImGui::Selectable(
                        fmt::format("{:04X}  {}, {} bytes", space_->base + region.start, region.label, region.size)
                            .c_str()))
                    goTo(region.start);
                ImGui::PopStyleColor();
            }
            ImGui::EndCombo();
        }
        ImGui::EndDisabled();
    }

    void drawBytes() {
        const Monospace font;
        const auto digits = std::max<std::size_t>(fmt::format("{:X}", space_->base + space_->size - 1).size(), 4);
        const float rowHeight = std::round(ems(1.15F)), left = times(digits + 1, font.width);
        const float room = ImGui::GetContentRegionAvail().x - left - font.width;
        perRow_ = 32;
        while (perRow_ > 4 && times(perRow_, 3.5F * font.width) > room) perRow_ /= 2;
        const float pitch =
            std::floor(std::clamp(room / static_cast<float>(perRow_) - font.width, 2.5F * font.width, 3 * font.width));
        const float textLeft = left + times(perRow_, pitch) + font.width / 2;
        const u32 rows = (space_->size + perRow_ - 1) / perRow_;

        const ImVec2 origin = ImGui::GetCursorScreenPos();
        ImGui::InvisibleButton("bytes", {-1, std::max(times(rows, rowHeight), 1.0F)});
        const ImVec2 mouse = ImGui::GetMousePos() - origin;
        if ((ImGui::IsItemActivated() || ImGui::IsItemClicked(ImGuiMouseButton_Right)) && mouse.x >= left) {
            const float column = mouse.x < textLeft ? (mouse.x - left) / pitch : (mouse.x - textLeft) / font.width;
            goTo(static_cast<i64>(mouse.y / rowHeight) * perRow_ + std::min(static_cast<u32>(column), perRow_ - 1));
        }
        drawMenu();
        const float cursorY = times(cursor_ / perRow_, rowHeight) - ImGui::GetScrollY();
        if (std::exchange(scrollsToCursor_, false) && (cursorY < 0 || cursorY > ImGui::GetWindowHeight() - rowHeight))
            ImGui::SetScrollY(times(cursor_ / perRow_, rowHeight) - 2 * rowHeight);

        const auto top = static_cast<u32>(ImGui::GetScrollY() / rowHeight);
        for (u32 row = top; row < std::min(rows, top + 2 + static_cast<u32>(ImGui::GetWindowHeight() / rowHeight));
             ++row) {
            const ImVec2 corner = origin + ImVec2{0, times(row, rowHeight)};
            drawText(corner, colour::dim, fmt::format("{:0{}X}", space_->base + row * perRow_, digits));
            for (u32 column = 0; column < perRow_ && row * perRow_ + column < space_->size; ++column) {
                drawByte(row * perRow_ + column, corner + ImVec2{left + times(column, pitch), 0},
                         corner + ImVec2{textLeft + times(column, font.width), 0}, {pitch, rowHeight});
            }
        }
    }

    void drawByte(u32 offset, ImVec2 place, ImVec2 textPlace, ImVec2 cell) const {
        const u8 value = space_->read(offset);
        const ImVec2 corner = place - ImVec2{std::round(cell.x / 10), 1};
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        if (const MemoryRegion* region = regionAt(offset))
            canvas.AddRectFilled(corner, corner + cell, colour::faded(inkOf(*region), 34));
        if (offset == cursor_) canvas.AddRectFilled(corner, corner + cell, colour::accent);
        if (offset == cursor_) landmark("cursor byte", corner + ImVec2{cell.x / 2, cell.y / 2});
        const bool halfTyped = offset == cursor_ && highDigit_;
        const ImU32 ink = marks_.freshness(offset) > 0      ? colour::red
                          : value == 0 && offset != cursor_ ? colour::dim
                                                            : colour::text;
        drawText(place, ink, halfTyped ? fmt::format("{:X}_", *highDigit_) : fmt::format("{:02X}", value));
        const char character = isPrintable(value) ? static_cast<char>(value) : '.';
        drawText(textPlace, isPrintable(value) ? ink : colour::hovered, {&character, 1});
    }

    void drawCursorLine() const {
        if (cursor_ >= space_->size) return;
        label(fmt::format("{:04X} = {}{}", space_->base + cursor_, space_->read(cursor_),
                          space_->write ? "" : " (read only)"));
        landmark(fmt::format("cursor {} {:04X}", space_->name, cursor_));
        const MemoryRegion* region = regionAt(cursor_);
        ImGui::SameLine();
        if (region != nullptr)
            return label(fmt::format("{} + {}", region->label, cursor_ - region->start), inkOf(*region));
        label(space_->write ? "Click a byte, and type two digits." : "", colour::dim);
    }

    void take(const KeyStroke& stroke) {
        constexpr i64 pageRows = 8;
        switch (stroke.key) {
        case SDLK_LEFT: return goTo(i64{cursor_} - 1);
        case SDLK_RIGHT: return goTo(i64{cursor_} + 1);
        case SDLK_UP: return goTo(i64{cursor_} - perRow_);
        case SDLK_DOWN: return goTo(i64{cursor_} + perRow_);
        case SDLK_PAGEUP: return goTo(cursor_ - pageRows * perRow_);
        case SDLK_PAGEDOWN: return goTo(cursor_ + pageRows * perRow_);
        case SDLK_ESCAPE: focus_.target = FocusTarget::Machine; return highDigit_.reset();
        default: break;
        }
        const int digit = stroke.text.size() == 1 ? hexDigitValue(stroke.text.front()) : -1;
        if (digit < 0 || !space_->write || cursor_ >= space_->size) return;
        if (!highDigit_) {
            highDigit_ = digit;
            return;
        }
        edit(actions_, [space = space_, offset = cursor_, value = low8(*highDigit_ << 4 | digit)] {
            space->write(offset, value);
        });
        goTo(i64{cursor_} + 1);
    }

    KeyboardFocus& focus_;
    Navigator& navigator_;
    ChangeFinder& finder_;
    Notices& notices_;
    ActionQueue& actions_;
    std::vector<MemorySpace> spaces_;
    const MemorySpace* space_;
    std::vector<MemoryRegion> regions_;
    ChangeMarks marks_;
    Cycles lookedAt_ = -1;
    u32 cursor_ = 0;
    u32 perRow_ = 16;
    std::optional<int> highDigit_;
    bool scrollsToCursor_ = false;
    std::string place_;
    std::string pattern_;
};

}  // namespace

std::unique_ptr<Panel> makeMemoryPanel(MachineInstance& instance, KeyboardFocus& focus, Navigator& navigator,
                                       ChangeFinder& finder, Notices& notices, ActionQueue& actions) {
    return std::make_unique<MemoryPanel>(instance, focus, navigator, finder, notices, actions);
}

}  // namespace polybasic::gui
