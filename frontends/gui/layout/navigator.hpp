#pragma once

#include <utility>

#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/layouts.hpp"
#include "machines/debug/shape.hpp"

namespace polybasic::gui {

struct MemoryPlace {
    std::string space;
    u32 offset = 0;
};

/// Leads the user to a place in another panel. That panel takes the request as it is next drawn.
class Navigator {
public:
    Navigator(const Instances& instances, Layouts& layouts, KeyboardFocus& focus)
        : instances_(instances), layouts_(layouts), focus_(focus) {}

    /// Changes to a layout that has the editor, and gives it the keys.
    void showEditor();
    /// These two put the editor's caret there, and show the editor.
    void showPosition(TextBuffer::Position position);
    void showLine(int line);
    /// Changes to the layout that has the Memory panel.
    void showMemory(MemoryPlace place);
    /// These two are for the Disassembly, and for the VRAM panel's drawing board.
    void showCode(u32 address);
    void showShape(Shape shape);
    void showKeyword(std::string keyword) { keyword_ = std::move(keyword); }
    /// Brings its tab to the front.
    void showPanel(std::string name) { panel_ = std::move(name); }

    std::optional<TextBuffer::Position> takePosition() { return std::exchange(position_, std::nullopt); }
    std::optional<MemoryPlace> takeMemoryPlace() { return std::exchange(memory_, std::nullopt); }
    std::optional<u32> takeCodeAddress() { return std::exchange(code_, std::nullopt); }
    std::optional<Shape> takeShape() { return std::exchange(shape_, std::nullopt); }
    std::optional<std::string> takeKeyword() { return std::exchange(keyword_, std::nullopt); }
    /// Leaves a request for a panel that is not one of these.
    std::optional<std::string> takePanelAmong(const std::vector<std::string>& names);

private:
    const Instances& instances_;
    Layouts& layouts_;
    KeyboardFocus& focus_;
    std::optional<TextBuffer::Position> position_;
    std::optional<MemoryPlace> memory_;
    std::optional<u32> code_;
    std::optional<Shape> shape_;
    std::optional<std::string> keyword_;
    std::optional<std::string> panel_;
};

}  // namespace polybasic::gui
