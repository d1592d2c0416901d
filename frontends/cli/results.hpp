#pragma once

#include "frontends/common/command_line.hpp"
#include "machines/session/session.hpp"

namespace polybasic {

/// The files that `run` and `repl` can leave behind.
struct ResultFiles {
    void describe(Command& command);
    [[nodiscard]] std::vector<std::string> paths() const;

    /// Refuses before the run what could not be written after it.
    void checkAgainst(const Machine& machine) const;
    /// All but the sound. One that fails is told, and does not cost the others. Returns whether all were written.
    bool write(Machine& machine, const Outcome& outcome) const;

    std::string screen;
    std::string ram;
    std::string vram;
    std::string screenshot;
    std::string wav;
    std::string report;
    std::string state;
};

}  // namespace polybasic
