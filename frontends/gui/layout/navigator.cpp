#include "frontends/gui/layout/navigator.hpp"

#include <algorithm>

namespace polybasic::gui {

void Navigator::showEditor() {
    if (layouts_.current() != Layout::Compare && layouts_.current() != Layout::Basic) layouts_.show(Layout::Basic);
    focus_.target = FocusTarget::Editor;
}

void Navigator::showPosition(TextBuffer::Position position) {
    showEditor();
    position_ = position;
}

void Navigator::showLine(int line) {
    if (const std::optional<int> row = instances_.current().document.rowOf(line)) showPosition({*row, 0});
}

void Navigator::showMemory(MemoryPlace place) {
    if (layouts_.current() != Layout::Hardware) layouts_.show(Layout::Hardware);
    memory_ = std::move(place);
}

void Navigator::showCode(u32 address) {
    code_ = address;
    showPanel("Disassembly");
}

void Navigator::showShape(Shape shape) {
    shape_ = std::move(shape);
    showPanel("VRAM");
}

std::optional<std::string> Navigator::takePanelAmong(const std::vector<std::string>& names) {
    if (!panel_ || std::ranges::count(names, *panel_) == 0) return std::nullopt;
    return std::exchange(panel_, std::nullopt);
}

}  // namespace polybasic::gui
