#pragma once

#include <SDL.h>

#include "frontends/gui/app/desk.hpp"

namespace polybasic::gui {

/// Turns the host's keys and gamepads into the active machines' keys.
///
/// By character, the host's layout decides: the text that it makes is typed with whichever keys the machine needs.
/// By position, each host key stands for the machine's key that a US keyboard has in its place.
class MachineKeys {
public:
    explicit MachineKeys(Desk& desk) : desk_(desk) {}

    void press(const SDL_Keysym& key);
    void release(const SDL_Keysym& key);
    void type(std::string_view text);
    void handleGamepad(const SDL_Event& event);
    void releaseAll();

private:
    void holdNamed(Typist::Finger finger, std::string_view name, bool down);
    void tilt(Sint16 value, int axis, const char* negative, const char* positive);

    Desk& desk_;
    /// The key that has just gone down, and whose text may follow.
    std::optional<Typist::Finger> typingFinger_;
    /// The last key has been dealt with, so its text is not wanted.
    bool ignoresText_ = false;
    std::array<int, 2> tilts_{};
};

}  // namespace polybasic::gui
