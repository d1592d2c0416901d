#pragma once

#include <map>
#include <string>

namespace polybasic::gui {

/// What the window remembers between starts, as lines of `key=value`. A value that cannot be used gives its default.
class Settings {
public:
    Settings();

    [[nodiscard]] std::string text(const std::string& key, std::string_view fallback = {}) const;
    [[nodiscard]] double number(const std::string& key, double fallback, double lowest, double highest) const;
    [[nodiscard]] bool flag(const std::string& key, bool fallback = false) const {
        return number(key, fallback ? 1 : 0, 0, 1) != 0;
    }

    void set(const std::string& key, std::string_view value);
    void setNumber(const std::string& key, double value);
    void setFlag(const std::string& key, bool value) { setNumber(key, value ? 1 : 0); }
    void eraseAll(std::string_view prefix);

    /// Writes the file if anything has changed, unless a newer polybasic made it. Throws an InputError.
    void save();

private:
    std::map<std::string, std::string> values_;
    bool changed_ = false;
    bool fromNewerVersion_ = false;
};

}  // namespace polybasic::gui
