#include <SDL_keycode.h>
#include <imgui.h>

#include "frontends/gui/actions/program_rewriter.hpp"
#include "frontends/gui/commands/menus.hpp"
#include "frontends/gui/layout/navigator.hpp"

namespace polybasic::gui {

void addEditCommands(Commands& commands, const Instances& instances, Navigator& navigator, KeyboardFocus& focus,
                     ProgramRewriter& rewriter) {
    const auto give = [&](const KeyStroke& stroke) {
        if (instances.current().language() == nullptr)
            refuse("this machine runs no BASIC of ours, so it has no editor");
        navigator.showEditor();
        focus.strokes.push_back(stroke);
    };
    // These are the editor's own keys, which the menu only presses.
    const auto addKey = [&](const char* name, const char* shortcut, int key, bool beginsGroup = false) {
        commands.add({"Edit", name, shortcut, [give, key] { give({key, true}); }, nullptr, beginsGroup});
    };
    const auto paste = [give] {
        const char* clipboard = ImGui::GetClipboardText();
        give({.text = clipboard != nullptr ? clipboard : ""});
    };
    addKey("Undo", "Ctrl+Z", SDLK_z);
    addKey("Redo", "Ctrl+Y", SDLK_y);
    addKey("Cut", "Ctrl+X", SDLK_x, true);
    addKey("Copy", "Ctrl+C", SDLK_c);
    commands.add({"Edit", "Paste here", "Ctrl+V", paste});
    addKey("Complete the word", "Ctrl+Space", SDLK_SPACE);
    addKey("Find...", "Ctrl+F", SDLK_f, true);
    addKey("Replace...", "Ctrl+H", SDLK_h);
    addKey("Go to a line...", "Ctrl+G", SDLK_g);
    addKey("Go to the jump's target", "Ctrl+J", SDLK_j);
    addKey("Go back to the jump", "Ctrl+B", SDLK_b);
    commands.add({"Edit", "Renumber...", "", [&] { rewriter.askAndRenumber(); }, nullptr, true});
    commands.add({"Edit", "Port to...", "", [&] { rewriter.askAndPort(); }});
}

}  // namespace polybasic::gui
