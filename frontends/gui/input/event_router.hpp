#pragma once

#include <imgui.h>

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/file_opener.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/dialogs/dialogs.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/input/machine_keys.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Takes the host's events, and gives each to a command, to ImGui, to the focused panel or to the machines.
///
/// ImGui 1.86 sees only the state of keys and buttons at each frame. So that no quick click or key is lost, or goes to
/// the wrong place, an event that it has to see holds the later ones back until it has been drawn.
class EventRouter {
public:
    EventRouter(const Commands& commands, const Dialogs& dialogs, const Instances& instances, KeyboardFocus& focus,
                MachineKeys& machineKeys, FileOpener& files, ActionQueue& actions)
        : commands_(commands),
          dialogs_(dialogs),
          instances_(instances),
          focus_(focus),
          machineKeys_(machineKeys),
          files_(files),
          actions_(actions) {}

    /// Waits for an event for at most this long, then passes on as many as it can.
    void pump(double waitSeconds);
    /// Whether the window has to be drawn to show, or to take, what has happened.
    [[nodiscard]] bool needsFrame() const { return framesOwed_ > 0; }
    [[nodiscard]] bool drained() const { return queue_.empty() && framesOwed_ == 0; }
    /// To be called just before `ImGui::NewFrame`.
    void feedImGui();

private:
    void route(const SDL_Event& event);
    void routeKey(const SDL_Event& event);
    void routeText(const SDL_Event& event);
    void routeMouse(const SDL_Event& event);
    bool runShortcut(const SDL_KeyboardEvent& event);
    [[nodiscard]] bool imGuiHasKeys() const;
    void holdBack(int frames);

    const Commands& commands_;
    const Dialogs& dialogs_;
    const Instances& instances_;
    KeyboardFocus& focus_;
    MachineKeys& machineKeys_;
    FileOpener& files_;
    ActionQueue& actions_;
    std::deque<SDL_Event> queue_;
    int framesOwed_ = 0;
    int framesHeldBack_ = 0;
    ImVec2 mouse_{-FLT_MAX, -FLT_MAX};
    std::array<bool, 3> buttons_{};
    Uint16 modifiers_ = 0;
    /// The last key was a shortcut, or a repeat that the machine makes for itself.
    bool dropsText_ = false;
};

}  // namespace polybasic::gui
