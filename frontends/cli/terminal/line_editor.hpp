#pragma once

#include <memory>
#include <optional>
#include <string>

#include "frontends/cli/terminal/terminal_modes.hpp"

// NOLINTBEGIN(readability-identifier-naming)
struct editline;
struct history;
// NOLINTEND(readability-identifier-naming)

namespace polybasic {

/// Lines from a terminal, with editing and history. It never waits, so the machine runs on while a line is typed.
class TerminalEditor {
public:
    /// The history is kept in that file, if it can be.
    explicit TerminalEditor(std::string historyPath);
    TerminalEditor(const TerminalEditor&) = delete;
    TerminalEditor& operator=(const TerminalEditor&) = delete;
    ~TerminalEditor();

    /// `prompt` is what the cursor's row shows already, and `text` is there to be edited. Both are UTF-8.
    void begin(std::string prompt, const std::string& text);
    /// Takes the keys that have come. Gives the line once it has been entered.
    std::optional<std::string> takeKeys();
    /// Takes the line off the screen, and gives it.
    std::string abandon();
    void remember(const std::string& line);

    [[nodiscard]] bool editing() const { return editing_; }
    /// Ctrl-D on an empty line, or the terminal has gone.
    [[nodiscard]] bool ended() const { return ended_; }

private:
    [[nodiscard]] std::string textSoFar() const;
    void stopEditing();

    TerminalModes modes_;
    std::string historyPath_;
    std::unique_ptr<struct history, void (*)(struct history*)> history_;
    std::unique_ptr<editline, void (*)(editline*)> editor_;
    std::string prompt_;
    bool editing_ = false;
    bool ended_ = false;
};

}  // namespace polybasic
