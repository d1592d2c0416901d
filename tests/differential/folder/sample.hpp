#pragma once

#include "machines/files/user_file.hpp"
#include "machines/session/key_script.hpp"

namespace polybasic::differential {

/// A program to try, with the keys and the answers that lie beside its file. README.md above gives their names.
struct Sample {
    /// Nothing for a file that is no listing, program, disk or tape of the machine, or of any if none is named.
    static std::optional<Sample> open(const std::string& path, const std::optional<Profile>& named);

    /// Inserts a disk or tape, and says how to start it.
    Launch prepare(Machine& machine) const;

    UserFile file;
    Profile profile;
    /// Of a disk or tape; if empty, the one that looks most like its loader.
    std::string programName{};
    std::optional<KeyScript> keys{};
    /// In the machine's codes.
    std::vector<std::string> answers{};
};

/// The files in a folder and those below it, in the order of their names. A file gives itself.
std::vector<std::string> filesBelow(const std::string& path);

}  // namespace polybasic::differential
