#pragma once

#include <string_view>

namespace polybasic {

/// Whether both standard input and standard output are a terminal.
bool isAtTerminal();

/// Puts the terminal's modes back as they were when it was made: when it goes, on a signal that kills, and for as long
/// as Ctrl-Z has the process stopped. There may be only one at a time.
class TerminalModes {
public:
    /// `farewell` is written to the terminal each time, and must outlive this.
    explicit TerminalModes(std::string_view farewell = {});
    TerminalModes(const TerminalModes&) = delete;
    TerminalModes& operator=(const TerminalModes&) = delete;
    ~TerminalModes();

    /// Keys come as they are pressed, unechoed. Only Ctrl-C and Ctrl-Z keep their meaning.
    static void passKeysThrough();
    /// Whether the process has gone on after a Ctrl-Z since the last call. It then has to set its modes again.
    static bool takeResumed();
};

}  // namespace polybasic
