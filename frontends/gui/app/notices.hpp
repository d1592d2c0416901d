#pragma once

#include <string>

#include "core/base/text.hpp"

namespace polybasic::gui {

/// A line in the status bar, for some seconds.
class Notices {
public:
    void show(std::string_view text) {
        text_ = withoutControls(text);
        secondsLeft_ = shownSeconds;
    }
    void hide() { secondsLeft_ = 0; }
    void age(double seconds) { secondsLeft_ -= seconds; }

    [[nodiscard]] bool visible() const { return secondsLeft_ > 0; }
    /// The latest, even when it is no longer visible.
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    static constexpr double shownSeconds = 6;

    std::string text_;
    double secondsLeft_ = 0;
};

}  // namespace polybasic::gui
