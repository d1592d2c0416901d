#pragma once

#include <chrono>

#include "frontends/cli/terminal/terminal_modes.hpp"
#include "machines/session/text_screen.hpp"

namespace polybasic {

/// Shows a machine's text screen on the whole terminal. When it goes, the terminal is as it was, with the last
/// picture and any messages printed below what it showed before.
class ScreenView {
public:
    /// `hint` stands below the screen, where there is room.
    ScreenView(const Machine& machine, std::string hint);
    ScreenView(const ScreenView&) = delete;
    ScreenView& operator=(const ScreenView&) = delete;
    ~ScreenView();

    /// Draws what has changed, at most 25 times a second.
    void refresh();
    /// It takes the hint's place, and is told again at the end.
    void show(const std::string& message);

private:
    void takeTerminal();
    [[nodiscard]] std::string rowText(std::span<const TextCell> cells) const;

    const Machine& machine_;
    std::optional<TerminalModes> modes_;
    bool hasTrueColour_;
    std::string status_;
    std::vector<std::string> messages_;
    /// What each row of the terminal was last sent.
    std::vector<std::string> shown_;
    std::pair<std::size_t, std::size_t> size_;
    std::chrono::steady_clock::time_point drawnAt_;
};

}  // namespace polybasic
