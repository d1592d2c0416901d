#include "frontends/gui/input/event_router.hpp"

#include <algorithm>
#include <utility>

#include <imgui_internal.h>
#include "frontends/gui/input/paste.hpp"

namespace polybasic::gui {
namespace {

/// A click shows in the next frame, and a field that it opens asks for keys in the one after.
constexpr int framesToSettle = 3;

/// A menu, a context menu or the list of a picker.
bool menuIsOpen() {
    const ImVector<ImGuiPopupData>& popups = ImGui::GetCurrentContext()->OpenPopupStack;
    return !popups.empty() && popups.back().Window != nullptr &&
           (popups.back().Window->Flags & ImGuiWindowFlags_Modal) == 0;
}

/// A field that has been told to take the keys needs some frames to.
bool fieldIsTakingKeys() {
    const ImGuiContext& context = *ImGui::GetCurrentContext();
    return context.NavMoveSubmitted || context.NavNextActivateId != 0 ||
           (context.WantTextInputNextFrame == 1 && !context.IO.WantTextInput);
}

std::string shortcutOf(const SDL_Keysym& key) {
    const auto when = [&](int modifier, const char* name) { return (key.mod & modifier) != 0 ? name : ""; };
    return fmt::format("{}{}{}{}", when(KMOD_CTRL, "Ctrl+"), when(KMOD_SHIFT, "Shift+"), when(KMOD_LALT, "Alt+"),
                       SDL_GetKeyName(key.sym));
}

}  // namespace

void EventRouter::pump(double waitSeconds) {
    SDL_Event event;
    if (framesHeldBack_ == 0 && fieldIsTakingKeys()) holdBack(1);
    if (drained()) SDL_WaitEventTimeout(nullptr, static_cast<int>(waitSeconds * 1000));
    while (SDL_PollEvent(&event) != 0) queue_.push_back(event);
    while (!queue_.empty() && framesHeldBack_ == 0) {
        route(queue_.front());
        queue_.pop_front();
    }
}

void EventRouter::holdBack(int frames) {
    framesHeldBack_ = frames;
    framesOwed_ = framesToSettle;
}

void EventRouter::route(const SDL_Event& event) {
    switch (event.type) {
    case SDL_QUIT: return commands_.post(commands_.named("Quit"));
    case SDL_KEYDOWN:
    case SDL_KEYUP: return routeKey(event);
    case SDL_TEXTINPUT: return routeText(event);
    case SDL_MOUSEMOTION:
    case SDL_MOUSEWHEEL:
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return routeMouse(event);
    case SDL_DROPFILE:
    case SDL_DROPTEXT:
        // A question is about things as they are.
        if (dialogs_.isOpen()) return SDL_free(event.drop.file);
        actions_.post([this, isFile = event.type == SDL_DROPFILE, dropped = std::string(event.drop.file)] {
            if (isFile) return files_.open(dropped);
            // Dropped text comes a line at a time.
            pasteText(dropped + "\n", focus_, instances_);
        });
        return SDL_free(event.drop.file);
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) machineKeys_.releaseAll();
        if (event.window.event == SDL_WINDOWEVENT_LEAVE && !buttons_[0]) mouse_ = {-FLT_MAX, -FLT_MAX};
        framesOwed_ = framesToSettle;
        return;
    default: return machineKeys_.handleGamepad(event);
    }
}

void EventRouter::routeMouse(const SDL_Event& event) {
    framesOwed_ = std::max(framesOwed_, 2);
    if (event.type == SDL_MOUSEWHEEL) {
        ImGui::GetIO().MouseWheel += static_cast<float>(event.wheel.y);
        ImGui::GetIO().MouseWheelH -= static_cast<float>(event.wheel.x);
    } else if (event.type == SDL_MOUSEMOTION) {
        mouse_ = {static_cast<float>(event.motion.x), static_cast<float>(event.motion.y)};
        // Some widgets take a click only where they have seen the mouse before.
        if (queue_.size() > 1 && queue_[1].type == SDL_MOUSEBUTTONDOWN) holdBack(1);
    } else if (event.button.button <= SDL_BUTTON_RIGHT) {
        const bool down = event.type == SDL_MOUSEBUTTONDOWN;
        buttons_[event.button.button == SDL_BUTTON_LEFT ? 0 : event.button.button == SDL_BUTTON_RIGHT ? 1 : 2] = down;
        mouse_ = {static_cast<float>(event.button.x), static_cast<float>(event.button.y)};
        holdBack(down ? 1 : 2);
    }
}

bool EventRouter::imGuiHasKeys() const { return ImGui::GetIO().WantTextInput || dialogs_.isOpen() || menuIsOpen(); }

bool EventRouter::runShortcut(const SDL_KeyboardEvent& event) {
    if (dialogs_.isOpen()) return false;
    std::string pressed = shortcutOf(event.keysym);
    // Ctrl and a letter is the machine's, unless the editor has the keys.
    const bool editing = focus_.target == FocusTarget::Editor && !imGuiHasKeys();
    if (editing && (pressed == "Ctrl+S" || pressed == "Ctrl+O" || pressed == "Ctrl+N")) pressed.insert(5, "Shift+");
    if (pressed == "Shift+Insert" || (editing && pressed == "Ctrl+V")) pressed = "Ctrl+Shift+V";
    const auto matches = [&](const MenuCommand& command) {
        return !pressed.empty() && command.shortcut == pressed && std::string_view(command.menu) != "Edit";
    };
    const auto found = std::ranges::find_if(commands_.all(), matches);
    if (found == commands_.all().end()) return false;
    const bool repeats =
        std::string_view(found->name).starts_with("Step") || std::string_view(found->name).starts_with("Rewind");
    if (event.repeat != 0 && (!repeats || queue_.size() > 1)) return true;
    machineKeys_.releaseAll();
    commands_.post(*found);
    holdBack(1);
    return true;
}

void EventRouter::routeKey(const SDL_Event& event) {
    const SDL_Keysym& key = event.key.keysym;
    bool& downForImGui = ImGui::GetIO().KeysDown[key.scancode];
    modifiers_ = key.mod;
    if (event.type == SDL_KEYUP) {
        dropsText_ = false;
        machineKeys_.release(key);
        if (std::exchange(downForImGui, false)) holdBack(1);
        return;
    }
    const bool control = (key.mod & KMOD_CTRL) != 0 && (key.mod & KMOD_RALT) == 0;
    if (menuIsOpen() && key.sym == SDLK_ESCAPE) {
        ImGui::ClosePopupsExceptModals();
        return holdBack(2);
    }
    dropsText_ = runShortcut(event.key);
    if (dropsText_) return;
    if (imGuiHasKeys()) {
        const bool plainCharacter = !control && key.sym >= ' ' && key.sym < SDLK_DELETE;
        if (!plainCharacter && !std::exchange(downForImGui, true)) {
            // Text that came before must be in the field first.
            if (ImGui::GetIO().InputQueueCharacters.empty()) return holdBack(2);
            downForImGui = false;
            queue_.insert(queue_.begin() + 1, event);
            holdBack(1);
        }
    } else if (focus_.target != FocusTarget::Machine) {
        focus_.strokes.push_back({key.sym, control, (key.mod & KMOD_SHIFT) != 0});
        dropsText_ = control;
        framesOwed_ = std::max(framesOwed_, 2);
        // This opens a field, which is to have the keys that follow.
        if (control && (key.sym == SDLK_f || key.sym == SDLK_h || key.sym == SDLK_g)) holdBack(framesToSettle);
    } else if (event.key.repeat != 0) {
        dropsText_ = true;
    } else {
        machineKeys_.press(key);
    }
}

void EventRouter::routeText(const SDL_Event& event) {
    if (std::exchange(dropsText_, false)) return;
    if (imGuiHasKeys()) {
        ImGui::GetIO().AddInputCharactersUTF8(event.text.text);
    } else if (focus_.target != FocusTarget::Machine) {
        focus_.strokes.push_back({.text = event.text.text});
    } else {
        return machineKeys_.type(event.text.text);
    }
    framesOwed_ = std::max(framesOwed_, 2);
}

void EventRouter::feedImGui() {
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = mouse_;
    std::ranges::copy(buttons_, std::begin(io.MouseDown));
    io.KeyCtrl = (modifiers_ & KMOD_CTRL) != 0 && (modifiers_ & KMOD_RALT) == 0;
    io.KeyShift = (modifiers_ & KMOD_SHIFT) != 0;
    framesOwed_ = std::max(framesOwed_ - 1, 0);
    framesHeldBack_ = std::max(framesHeldBack_ - 1, 0);
}

}  // namespace polybasic::gui
