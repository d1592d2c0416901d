#include "frontends/gui/input/editor_keys.hpp"

#include <SDL_keycode.h>
#include <imgui.h>

#include <limits>

namespace polybasic::gui {
namespace {

void applyControlKey(TextBuffer& buffer, const KeyStroke& stroke) {
    switch (stroke.key) {
    case SDLK_a: return buffer.selectAll();
    case SDLK_z: return stroke.shift ? buffer.redo() : buffer.undo();
    case SDLK_y: return buffer.redo();
    case SDLK_c:
    case SDLK_x:
        if (buffer.selectionStart() == buffer.selectionEnd()) return;
        ImGui::SetClipboardText(buffer.selectedText().c_str());
        if (stroke.key == SDLK_x) buffer.insert("");
        return;
    default: return;
    }
}

}  // namespace

void applyStroke(TextBuffer& buffer, const KeyStroke& stroke, int pageRows) {
    constexpr int end = std::numeric_limits<int>::max();
    const auto [row, column] = buffer.caret();
    const auto move = [&](TextBuffer::Position position) { buffer.moveTo(position, stroke.shift); };
    const bool dropsSelection = !stroke.shift && buffer.selectionStart() != buffer.selectionEnd();
    switch (stroke.key) {
    case SDLK_UNKNOWN: return stroke.text.empty() ? void() : buffer.insert(stroke.text);
    case SDLK_LEFT: return move(dropsSelection ? buffer.selectionStart() : buffer.beside(false, stroke.control));
    case SDLK_RIGHT: return move(dropsSelection ? buffer.selectionEnd() : buffer.beside(true, stroke.control));
    case SDLK_UP: return move({row - 1, column});
    case SDLK_DOWN: return move({row + 1, column});
    case SDLK_PAGEUP: return move({row - pageRows, column});
    case SDLK_PAGEDOWN: return move({row + pageRows, column});
    case SDLK_HOME: return move({stroke.control ? 0 : row, 0});
    case SDLK_END: return move({stroke.control ? end : row, end});
    case SDLK_BACKSPACE: return buffer.erase(false, stroke.control);
    case SDLK_DELETE: return buffer.erase(true, stroke.control);
    case SDLK_RETURN:
    case SDLK_KP_ENTER: return buffer.insert("\n");
    case SDLK_TAB: return buffer.insert("  ");
    default:
        if (stroke.control) applyControlKey(buffer, stroke);
    }
}

}  // namespace polybasic::gui
