#pragma once

#include <map>
#include <set>
#include <string>

namespace polybasic::gui {

/// A setting that is on or off.
struct Flag {
    const char* key;
    bool byDefault = false;
};

namespace preference {
inline constexpr Flag carryProgram{"carry_program"};
inline constexpr Flag fixBugs{"fix_bugs"};
inline constexpr Flag integerScaling{"integer_scaling"};
inline constexpr Flag joystickOnKeys{"joystick_keys"};
inline constexpr Flag keysByPosition{"positional_keys"};
inline constexpr Flag mute{"mute"};
inline constexpr Flag sidePanel{"side_panel", true};
}  // namespace preference

/// What the window remembers between starts, as lines of `key=value`. A value that cannot be used gives its default.
class Settings {
public:
    Settings();

    [[nodiscard]] std::string text(const std::string& key, std::string_view fallback = {}) const;
    [[nodiscard]] double number(const std::string& key, double fallback, double lowest, double highest) const;
    [[nodiscard]] bool flag(Flag which) const { return number(which.key, which.byDefault ? 1 : 0, 0, 1) != 0; }

    void set(const std::string& key, std::string_view value);
    void setNumber(const std::string& key, double value);
    void setFlag(Flag which, bool value) { setNumber(which.key, value ? 1 : 0); }
    void eraseAll(std::string_view prefix);

    /// Writes what has been changed here, and keeps what other windows have written meanwhile. It leaves alone a file
    /// that a newer polybasic made. Throws an InputError.
    void save();

private:
    std::map<std::string, std::string> values_;
    /// Those that have been set or erased, and not yet written.
    std::set<std::string> unsavedKeys_;
    /// Since the last attempt to save.
    bool changed_ = false;
};

}  // namespace polybasic::gui
