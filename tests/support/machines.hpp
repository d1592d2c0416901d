#pragma once

#include <gtest/gtest.h>

#include "machines/machine.hpp"
#include "machines/session/session.hpp"

namespace polybasic::test {

/// Whether the firmware of this machine is among the user's ROMs.
bool hasRom(const std::string& machineId);

#define SKIP_WITHOUT_ROM(machineId)          \
    if (!polybasic::test::hasRom(machineId)) \
    GTEST_SKIP() << "the firmware of " << (machineId) << " is not in POLYBASIC_ROMS"

std::unique_ptr<Machine> makeMachine(const std::string& machineId, EngineKind engine = EngineKind::Native,
                                     bool fixBugs = false);

struct Result {
    Outcome outcome;
    std::string output;
};

/// Types the lines at the machine, as `repl` does.
Result converse(Machine& machine, std::vector<std::string> lines, double timeLimit = 60);
/// Runs a listing, as `run` does.
Result runListing(Machine& machine, std::string_view listing, std::vector<std::string> answers = {},
                  double timeLimit = 60);

/// The text screen, without blanks at the ends of rows or empty rows at the bottom.
std::vector<std::string> shownRows(const Machine& machine);

/// A file of the source tree, such as "examples/lm80c/primes.bas".
std::string sourcePath(std::string_view relativePath);
std::string readText(const std::string& path);

}  // namespace polybasic::test
