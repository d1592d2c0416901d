#pragma once

#include <SDL.h>

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/instances.hpp"

namespace polybasic::gui {

/// Turns the host's keys and gamepads into the active machines' keys.
///
/// By character, the host's layout decides: the text that it makes is typed with whichever keys the machine needs.
/// By position, each host key stands for the machine's key that a US keyboard has in its place.
class MachineKeys {
public:
    MachineKeys(const Instances& instances, const Settings& settings, Notices& notices)
        : instances_(instances), settings_(settings), notices_(notices) {}

    void press(const SDL_Keysym& key);
    void release(const SDL_Keysym& key);
    void type(std::string_view text);
    void handleGamepad(const SDL_Event& event);
    void releaseAll();

private:
    void holdNamed(Typist::Finger finger, std::string_view name, bool down);
    void tilt(Sint16 value, int axis, const char* negative, const char* positive);

    const Instances& instances_;
    const Settings& settings_;
    Notices& notices_;
    /// The key that has just gone down, and whose text may follow.
    std::optional<Typist::Finger> typingFinger_;
    /// The last key has been dealt with, so its text is not wanted.
    bool ignoresText_ = false;
    std::array<int, 2> tilts_{};
};

}  // namespace polybasic::gui
