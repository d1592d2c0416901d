#include "frontends/gui/input/machine_keys.hpp"

#include <utility>

#include "core/base/text.hpp"
#include "machines/live/host_keys.hpp"

namespace polybasic::gui {
namespace {

// Beyond the keys, which are known by their scan codes.
constexpr Typist::Finger composingFinger = SDL_NUM_SCANCODES;
constexpr Typist::Finger firstStickFinger = composingFinger + 1;
constexpr Typist::Finger firstButtonFinger = firstStickFinger + 2;

const char* nameOfButton(int button) {
    switch (button) {
    case SDL_CONTROLLER_BUTTON_DPAD_UP: return "Pad Up";
    case SDL_CONTROLLER_BUTTON_DPAD_DOWN: return "Pad Down";
    case SDL_CONTROLLER_BUTTON_DPAD_LEFT: return "Pad Left";
    case SDL_CONTROLLER_BUTTON_DPAD_RIGHT: return "Pad Right";
    case SDL_CONTROLLER_BUTTON_A: return "Pad A";
    case SDL_CONTROLLER_BUTTON_B: return "Pad B";
    case SDL_CONTROLLER_BUTTON_X: return "Pad X";
    case SDL_CONTROLLER_BUTTON_Y: return "Pad Y";
    case SDL_CONTROLLER_BUTTON_START: return "Pad Start";
    default: return "";
    }
}

/// Empty for a key that is no part of the joystick.
std::string_view joystickPartAt(SDL_Scancode scancode) {
    switch (scancode) {
    case SDL_SCANCODE_UP: return "Pad Up";
    case SDL_SCANCODE_DOWN: return "Pad Down";
    case SDL_SCANCODE_LEFT: return "Pad Left";
    case SDL_SCANCODE_RIGHT: return "Pad Right";
    case SDL_SCANCODE_Z: return "Pad A";
    case SDL_SCANCODE_X: return "Pad B";
    default: return {};
    }
}

}  // namespace

void MachineKeys::press(const SDL_Keysym& key) {
    const bool shift = (key.mod & KMOD_SHIFT) != 0;
    // Some hosts report AltGr as Ctrl with the right Alt.
    const bool control = (key.mod & KMOD_CTRL) != 0 && (key.mod & (KMOD_RALT | KMOD_MODE)) == 0;
    const bool makesText = key.sym >= ' ' && key.sym != SDLK_DELETE && (key.sym & SDLK_SCANCODE_MASK) == 0;
    const bool byPosition = settings_.flag(preference::keysByPosition);
    typingFinger_ = key.scancode;
    ignoresText_ = byPosition || control;
    if (makesText && !control && instances_.anyPaused())
        notices_.show("The machine is paused, and takes no keys; F6 goes on");
    if (const std::string_view part = joystickPartAt(key.scancode);
        !part.empty() && !control && settings_.flag(preference::joystickOnKeys)) {
        ignoresText_ = true;
        return holdNamed(key.scancode, part, true);
    }
    if (!byPosition && (key.sym == SDLK_LSHIFT || key.sym == SDLK_RSHIFT)) return;

    for (MachineInstance* instance : instances_.active()) {
        const KeyLayout& layout = instance->machine().profile().keys;
        Typist& typist = instance->live.typist();
        const Chord held = shift ? layout.chordForHostKey("Left Shift") : Chord{};
        if (byPosition) {
            typist.play(key.scancode, chordByPosition(layout, SDL_GetScancodeName(key.scancode)));
        } else if (makesText && control) {
            typist.strike(key.scancode, together(held, layout.chordFor(static_cast<char32_t>(key.sym))));
        } else if (!makesText) {
            Chord chord = layout.chordForHostKey(SDL_GetKeyName(key.sym));
            if (chord.empty() && key.sym == SDLK_KP_ENTER) chord = layout.chordForHostKey("Return");
            if (chord.empty()) continue;
            ignoresText_ = true;
            const bool endsCharacter = key.sym == SDLK_RETURN || key.sym == SDLK_BACKSPACE;
            if (endsCharacter) typist.strike(key.scancode, together(held, chord));
            if (!endsCharacter) typist.hold(key.scancode, together(held, chord));
        }
    }
}

void MachineKeys::release(const SDL_Keysym& key) {
    for (MachineInstance* instance : instances_.active()) instance->live.typist().lift(key.scancode);
    if (typingFinger_ == key.scancode) typingFinger_.reset();
}

void MachineKeys::type(std::string_view text) {
    // A dead key or an input method may give text with no key down.
    const Typist::Finger finger = std::exchange(typingFinger_, std::nullopt).value_or(composingFinger);
    if (std::exchange(ignoresText_, false) || settings_.flag(preference::keysByPosition)) return;
    for (MachineInstance* instance : instances_.active()) {
        for (const char32_t character : fromUtf8(text).value_or(U"")) {
            const Chord chord = instance->machine().profile().keys.chordFor(character);
            if (chord.empty())
                notices_.show(fmt::format("The {} has no key for {}", instance->title(), toUtf8({&character, 1})));
            instance->live.typist().strike(finger, chord);
        }
        instance->live.typist().lift(composingFinger);
    }
}

void MachineKeys::holdNamed(Typist::Finger finger, std::string_view name, bool down) {
    for (MachineInstance* instance : instances_.active())
        instance->live.typist().play(finger, down ? instance->machine().profile().keys.chordForHostKey(name) : Chord{});
}

void MachineKeys::tilt(Sint16 value, int axis, const char* negative, const char* positive) {
    constexpr int threshold = SDL_JOYSTICK_AXIS_MAX / 2;
    const int direction = value < -threshold ? -1 : value > threshold ? 1 : 0;
    if (std::exchange(tilts_[axis], direction) != direction)
        holdNamed(firstStickFinger + axis, direction < 0 ? negative : positive, direction != 0);
}

void MachineKeys::handleGamepad(const SDL_Event& event) {
    switch (event.type) {
    case SDL_CONTROLLERDEVICEADDED: SDL_GameControllerOpen(event.cdevice.which); return;
    case SDL_CONTROLLERDEVICEREMOVED:
        SDL_GameControllerClose(SDL_GameControllerFromInstanceID(event.cdevice.which));
        return releaseAll();
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        return holdNamed(firstButtonFinger + event.cbutton.button, nameOfButton(event.cbutton.button),
                         event.cbutton.state == SDL_PRESSED);
    case SDL_CONTROLLERAXISMOTION:
        if (event.caxis.axis == SDL_CONTROLLER_AXIS_LEFTX) tilt(event.caxis.value, 0, "Pad Left", "Pad Right");
        if (event.caxis.axis == SDL_CONTROLLER_AXIS_LEFTY) tilt(event.caxis.value, 1, "Pad Up", "Pad Down");
        return;
    default: return;
    }
}

void MachineKeys::releaseAll() {
    for (MachineInstance* instance : instances_.active()) instance->live.typist().liftAll();
    typingFinger_.reset();
    tilts_ = {};
}

}  // namespace polybasic::gui
