#pragma once

#include "machines/live/typist.hpp"

namespace polybasic {

/// Passes a terminal's keys to the machine's keyboard as they are pressed. A terminal does not tell when a key goes
/// up, so each is held for a moment, and on for as long as it repeats.
class TerminalKeys {
public:
    explicit TerminalKeys(Machine& machine) : machine_(machine), typist_(machine) {}

    /// To be called after every slice of the machine's time.
    void serve();
    /// Ctrl-] or Ctrl-D has been pressed, or the terminal has gone.
    [[nodiscard]] bool leaving() const { return leaving_; }

private:
    void receive();
    /// Takes one key off `pending_`. Nothing if only part of one has come.
    std::optional<Chord> takeChord(bool moreMayCome);
    void strike(const Chord& chord, bool mayBeRepeat);

    Machine& machine_;
    Typist typist_;
    std::string pending_;
    Chord held_;
    Cycles heldUntil_ = 0;
    int quietSlices_ = 0;
    bool leaving_ = false;
};

}  // namespace polybasic
