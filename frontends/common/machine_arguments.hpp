#pragma once

#include "frontends/common/command_line.hpp"
#include "frontends/common/stream_link.hpp"
#include "machines/files/user_file.hpp"

namespace polybasic {

/// The options that choose and equip a machine, shared by `run`, `repl` and the window.
struct MachineArguments {
    void describe(Command& command);

    /// The machine that -m names, or else the one that the file or the state to load is for.
    [[nodiscard]] std::optional<Profile> chosenProfile(const UserFile* file) const;
    /// Switched on, with its media, state and inputs. Without --engine, a file that needs an engine gets it.
    [[nodiscard]] std::unique_ptr<Machine> build(Profile profile, const UserFile* file) const;
    [[nodiscard]] std::vector<std::unique_ptr<StreamLink>> linkStreams(Machine& machine) const;
    /// Every file that these options read, or keep changes in.
    [[nodiscard]] std::vector<std::string> inputPaths() const;
    /// Null without --load-state. It is read only once, since it may be a pipe.
    [[nodiscard]] const UserFile* stateToLoad() const;

    std::string machineName;
    std::string engine;
    bool fixBugs = false;
    std::string disk;
    std::string tape;
    std::vector<std::string> media;
    std::string cartridge;
    std::string serial;
    std::string printer;
    std::vector<std::string> inputs;
    std::string loadState;
    std::string programName;
    std::optional<double> speed;
    std::string crtc;
    mutable std::optional<UserFile> openedState;
};

}  // namespace polybasic
