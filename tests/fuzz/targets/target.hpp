#pragma once

#include <functional>
#include <string>

#include "machines/machine.hpp"

namespace polybasic::fuzz {

/// Something that takes untrusted bytes. It may refuse them with an InputError, and must do nothing worse.
struct Target {
    std::string name;
    /// Sound inputs to start from.
    std::function<std::vector<Bytes>()> seeds;
    std::function<void(ByteView)> take;
};

std::vector<Target> allTargets();

/// Returns whether the bytes were taken.
bool feed(const Target& target, ByteView input);

// For the targets' own files.

void addProgramTargets(std::vector<Target>& targets);
void addMediaTargets(std::vector<Target>& targets);
void addReaderTargets(std::vector<Target>& targets);
void addMachineTargets(std::vector<Target>& targets);

/// The shipped machines on the native engine, each made once and put back to its first prompt for every input.
/// An input's first byte chooses among them.
class Machines {
public:
    Machines() : profiles_(Profile::shipped()), machines_(profiles_.size()), states_(profiles_.size()) {}

    [[nodiscard]] const std::vector<Profile>& profiles() const { return profiles_; }
    /// Takes the first byte off the input.
    [[nodiscard]] std::size_t choose(ByteView& input) const;
    Machine& atPrompt(std::size_t index);

private:
    std::vector<Profile> profiles_;
    std::vector<std::unique_ptr<Machine>> machines_;
    std::vector<Bytes> states_;
};

Bytes withChoice(std::size_t index, ByteView contents);
/// The project's examples that this machine takes.
std::vector<Bytes> exampleListings(const Profile& profile);
/// Types the lines, each for a short while at most, then reads all that the debugger would.
void exercise(Machine& machine, std::vector<std::string> lines);

}  // namespace polybasic::fuzz
